#include "advsim/stimuli/analog/raw_samples.hpp"

#include <array>
#include <cstring>
#include <string_view>
#include <utility>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);

template <class Sample>
void convert(const std::uint8_t* bytes, std::size_t count, float zero, float volt, float* volts) {
  for (std::size_t i = 0; i < count; ++i) {
    Sample sample;
    std::memcpy(&sample, bytes + i * sizeof sample, sizeof sample);
    volts[i] = (static_cast<float>(sample) - zero) / volt;
  }
}

}  // namespace

struct RawSamples::Format {
  std::string_view extension;
  std::string_view hacktv_extension;
  std::size_t size;
  float zero;
  float volt;
  void (*convert)(const std::uint8_t*, std::size_t, float, float, float*);
};

const RawSamples::Format& RawSamples::format_of(const std::string& path) {
  // The 8-bit types are the top byte of the 16-bit ones.
  static constexpr std::array<Format, 6> formats{{
      {".s16", ".int16", 2, 0, 32767, convert<std::int16_t>},
      {".u16", ".uint16", 2, 32768, 32767, convert<std::uint16_t>},
      {".s8", ".int8", 1, 0, 32767 / 256.0F, convert<std::int8_t>},
      {".u8", ".uint8", 1, 128, 32767 / 256.0F, convert<std::uint8_t>},
      {".s32", ".int32", 4, 0, 0x1p31F, convert<std::int32_t>},
      {".f32", ".float", 4, 0, 1, convert<float>},
  }};
  const std::string extension = lower_case_extension(path);
  std::string known;
  for (const Format& format : formats) {
    if (extension == format.extension || extension == format.hacktv_extension) return format;
    known.append(format.extension).append(", ");
  }
  throw InputError(path, "unknown file extension; a signal is " + known +
                             ".tbc, .wav or .flac, and a picture is .png, .y4m or pattern:NAME");
}

RawSamples::RawSamples(InputFile file)
    : file_(std::move(file)), format_(&format_of(file_.path())) {}

std::size_t RawSamples::read(float* volts, std::size_t count) {
  bytes_.resize(count * format_->size);
  const std::size_t size = file_.read(bytes_.data(), bytes_.size());
  if (size % format_->size != 0) damage_ = "the file ends within a sample";
  if (!file_.error().empty()) damage_ = "cannot read: " + file_.error();
  format_->convert(bytes_.data(), size / format_->size, format_->zero, format_->volt, volts);
  return size / format_->size;
}

}  // namespace advsim
