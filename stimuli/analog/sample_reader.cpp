#include "advsim/stimuli/analog/sample_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "advsim/models/core/analog.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/analog/findings.hpp"

namespace advsim {

namespace {

constexpr std::size_t block_samples = 8192;

std::variant<RawSamples, SoundFile, TbcFile> open_signal(const std::string& path, bool loop) {
  InputFile file(path);
  if (loop) file.require_loopable();
  const std::string extension = lower_case_extension(path);
  if (extension == ".wav" || extension == ".flac") return SoundFile(file);
  if (extension == ".tbc") return TbcFile(std::move(file));
  return RawSamples(std::move(file));
}

bool is_video_rate(double hertz) {
  return hertz >= lowest_analog_rate && hertz <= highest_analog_rate;
}

/// Written as a comparison, which vectorises.
bool not_finite(float value) { return !(std::abs(value) <= std::numeric_limits<float>::max()); }

}  // namespace

SampleReader::SampleReader(const std::string& path, std::optional<Clock> rate, bool loop)
    : path_(path),
      loop_(loop),
      file_(open_signal(path, loop)),
      clock_(rate ? *rate : rate_of_file()) {
  if (!is_video_rate(clock_.hertz())) {
    throw InputError(path, fmt::format("{} of {} Hz is outside {} to {} MS/s{}",
                                       rate ? "a --rate" : "the header's rate", clock_.hertz(),
                                       lowest_analog_rate / 1e6, highest_analog_rate / 1e6,
                                       rate ? "" : ": give the true rate with --rate"));
  }
  read_block();
  if (block_.empty()) {
    throw InputError(path, "the file holds no samples" + (damage().empty() ? "" : ": " + damage()));
  }
}

Clock SampleReader::rate_of_file() {
  if (const auto* tbc = std::get_if<TbcFile>(&file_)) return tbc->clock();
  const auto* sound = std::get_if<SoundFile>(&file_);
  if (sound == nullptr) {
    const std::string extension = lower_case_extension(path_);
    const char* cxadc = extension == ".u8"    ? "; cxadc's stock crystal gives 28636363.6"
                        : extension == ".u16" ? "; cxadc's stock crystal gives 14318181.8"
                                              : "";
    throw InputError(path_, fmt::format("the file has no header to give its sample rate: add "
                                        "--rate, as in --rate 27MHz{}",
                                        cxadc));
  }
  const std::int64_t rate = sound->header_rate();
  if (!is_video_rate(static_cast<double>(rate * 1000))) return Clock(rate);
  findings.push(rules::source_rate_scaled(
      0, fmt::format("{}: the header's rate of {} is taken as kS/s", path_, rate),
      "if that is not the rate, give it with --rate", path_));
  return Clock(rate * 1000);
}

const std::string& SampleReader::damage() const {
  return std::visit([](const auto& file) -> const std::string& { return file.damage(); }, file_);
}

void SampleReader::read_block() {
  block_.resize(block_samples);
  std::visit(
      [this](auto& file) {
        std::size_t count = file.read(block_.data(), block_samples);
        if (count == 0 && loop_) {
          file.rewind();
          count = file.read(block_.data(), block_samples);
        }
        block_.resize(count);
      },
      file_);

  int bad = 0;
  for (const float value : block_) bad += not_finite(value) ? 1 : 0;
  if (bad != 0) {
    const std::int64_t first =
        samples_read_ + (std::find_if(block_.begin(), block_.end(), not_finite) - block_.begin());
    Finding finding = rules::source_not_finite(
        clock_.edge(first),
        fmt::format("{}: sample {} is not a finite number, and plays as 0 V", path_, first),
        "check that the file holds little-endian 32-bit floats", path_);
    finding.count = bad;
    findings.push(std::move(finding));
    std::replace_if(block_.begin(), block_.end(), not_finite, 0.0F);
  }
  samples_read_ += static_cast<std::int64_t>(block_.size());
}

bool SampleReader::append(std::vector<float>& volts) {
  if (block_.empty()) return false;
  volts.insert(volts.end(), block_.begin(), block_.end());
  read_block();
  return true;
}

}  // namespace advsim
