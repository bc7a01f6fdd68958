#include <zlib.h>

#include <cmath>
#include <filesystem>

#include "advsim/stimuli/analog/sample_reader.hpp"
#include "advsim/stimuli/files/picture/footage.hpp"
#include "advsim/stimuli/hdmi/sound.hpp"
#include "advsim/stimuli/hdmi/tmds/capture.hpp"
#include "tests/fuzz/fuzz.hpp"

namespace advsim::fuzz {

namespace {

using Bytes = const std::string&;

/// Half of all inputs loop.
bool loops(Bytes bytes) { return bytes.size() % 2 != 0; }

void footage(const char* name, Bytes bytes) {
  Footage shown(scratch_file(name, bytes), {12, 6}, Clock(25), loops(bytes));
  for (int frame = 0; frame < 3; ++frame) {
    const auto picture = shown.at(milliseconds(40) * frame);
    if (picture) require(picture->y.size() == 72, "a picture has the size asked for");
  }
}

/// Without this, libpng would refuse nearly every change at its chunk's CRC.
std::string with_sound_crcs(std::string png) {
  auto* const bytes = reinterpret_cast<unsigned char*>(png.data());
  for (std::size_t at = 8; at + 12 <= png.size();) {
    std::size_t size = 0;
    for (int i = 0; i < 4; ++i) size = size << 8 | bytes[at + i];
    if (size > png.size() - at - 12) break;
    const uLong crc = crc32_z(0, bytes + at + 4, size + 4);
    at += size + 12;
    for (int i = 0; i < 4; ++i) bytes[at - 1 - i] = static_cast<unsigned char>(crc >> 8 * i);
  }
  return png;
}

void play_signal(const std::string& path, std::optional<Clock> rate, bool loop) {
  SampleReader reader(path, rate, loop);
  std::vector<float> volts;
  reader.append(volts);
  SampleReader copy = reader;
  for (int block = 0; block < 2; ++block) copy.append(volts);
  require(std::all_of(volts.begin(), volts.end(), [](float v) { return std::isfinite(v); }),
          "every sample is finite");
}

void raw_signal(Bytes bytes) {
  constexpr std::array names{"a.s16", "a.u16", "a.s8", "a.u8", "a.s32", "a.f32"};
  play_signal(scratch_file(names[bytes.size() / 2 % names.size()], bytes), Clock(27'000'000),
              loops(bytes));
}

/// The metadata, a zero and the samples, which may follow a field or two of zeros.
void tbc(Bytes bytes) {
  const std::size_t end = std::min(bytes.find('\0'), bytes.size());
  const std::string metadata = scratch_file("a.tbc.json", bytes.substr(0, end));
  if (end == 0) std::filesystem::remove(metadata);
  const std::string path = scratch_file("a.tbc", bytes.substr(end));
  std::filesystem::resize_file(path, bytes.size() - end + bytes.size() % 3 * 710'510);
  play_signal(path, std::nullopt, loops(bytes));
}

void hdmi_sound(Bytes bytes) {
  hdmi_tx::Sound sound({scratch_file("sound.wav", bytes)}, loops(bytes));
  Outbox<Finding> findings;
  for (int i = 0; i < 1100; ++i) {
    for (const std::int32_t sample : sound.next(0, findings)) {
      require(sample >= -(1 << 23) && sample < 1 << 23, "a sample has 24 bits");
    }
  }
}

void tmds_capture(Bytes bytes) {
  TmdsCapture capture(scratch_file("a.tmds", bytes), bytes.size() % 8 == 0);
  std::vector<std::uint32_t> words;
  capture.append(words, 3);
  capture.skip_to(static_cast<std::uint8_t>(bytes[0]));
  capture.append(words, 1100);
  for (const std::uint32_t word : words) require(word >> 30 == 0, "a word has 30 bits");
}

constexpr Parser file_parsers[]{
    {'p', [](Bytes bytes) { footage("a.png", with_sound_crcs(bytes)); }},
    {'y', [](Bytes bytes) { footage("a.y4m", bytes); }},
    {'w', [](Bytes bytes) { play_signal(scratch_file("a.wav", bytes), {}, loops(bytes)); }},
    {'r', raw_signal},
    {'b', tbc},
    {'s', hdmi_sound},
    {'t', tmds_capture},
};

}  // namespace

void fuzz_files(std::string_view bytes) { run_parser(file_parsers, bytes); }

}  // namespace advsim::fuzz
