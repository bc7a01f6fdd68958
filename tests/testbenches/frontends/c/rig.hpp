#pragma once

#include <catch2/catch.hpp>
#include <memory>
#include <string>
#include <tuple>
#include <vector>

#include "advsim.h"
#include "tests/support/files.hpp"

namespace advsim::test {

using Bytes = std::vector<std::uint8_t>;

/// Start, end and bytes.
using SeenFrame = std::tuple<advsim_time, advsim_time, Bytes>;
using SeenAudio = std::pair<advsim_time, std::vector<std::int32_t>>;

/// Owns a chip. Its functions fail the test on an error, so they are for the main thread.
class Chip {
 public:
  Chip(const std::string& name, const std::string& options) {
    char message[300];
    const advsim_status status =
        advsim_create(name.c_str(), options.c_str(), &chip_, message, sizeof message);
    INFO(message);
    REQUIRE(status == ADVSIM_OK);
  }
  Chip(const Chip&) = delete;
  Chip& operator=(const Chip&) = delete;
  ~Chip() { advsim_destroy(chip_); }

  operator advsim_chip*() const { return chip_; }
  Chip clone() const { return Chip(chip_); }

  void ok(advsim_status status) const {
    INFO(advsim_message(chip_));
    REQUIRE(status == ADVSIM_OK);
  }
  void advance_ms(int count) const { ok(advsim_advance(chip_, ADVSIM_MS(count))); }
  void write(unsigned address, unsigned first, const Bytes& values) const {
    ok(advsim_i2c_write(chip_, address, first, values.data(), values.size()));
  }
  int read(unsigned address, unsigned number) const {
    std::uint8_t value = 0;
    ok(advsim_i2c_read(chip_, address, number, &value, 1));
    return value;
  }
  int pin(advsim_pin pin) const {
    int level = -1;
    ok(advsim_get_pin(chip_, pin, &level));
    return level;
  }
  /// The second from now, which began after now.
  const advsim_frame& fresh_frame() const {
    const advsim_frame* frame = nullptr;
    ok(advsim_discard_output(chip_));
    for (int i = 0; i < 2; ++i) ok(advsim_next_frame(chip_, ADVSIM_MS(200), &frame));
    return *frame;
  }
  void keep_everything() const {
    ok(advsim_set_queue_limit(chip_, ADVSIM_QUEUE_FRAMES, SIZE_MAX));
    ok(advsim_set_queue_limit(chip_, ADVSIM_QUEUE_AUDIO, SIZE_MAX));
  }

 private:
  explicit Chip(const advsim_chip* original) {
    REQUIRE(advsim_clone(original, &chip_) == ADVSIM_OK);
  }

  advsim_chip* chip_ = nullptr;
};

inline Bytes bytes_of(const advsim_frame& frame) { return {frame.data, frame.data + frame.size}; }

inline std::vector<SeenFrame> take_frames(advsim_chip* chip) {
  std::vector<SeenFrame> frames;
  for (const advsim_frame* frame; advsim_next_frame(chip, 0, &frame) == ADVSIM_OK;) {
    frames.emplace_back(frame->start, frame->end, bytes_of(*frame));
  }
  return frames;
}

inline std::vector<SeenAudio> take_audio(advsim_chip* chip) {
  std::vector<SeenAudio> blocks;
  for (const advsim_audio* audio; advsim_next_audio(chip, 0, &audio) == ADVSIM_OK;) {
    blocks.push_back(
        {audio->start, {audio->samples, audio->samples + audio->length * audio->channels}});
  }
  return blocks;
}

/// A line for each finding, or with advsim_diagnose for each reason.
inline std::string listed(advsim_chip* chip, decltype(advsim_diagnose) get = advsim_get_finding) {
  std::string text;
  const advsim_finding* finding = nullptr;
  for (std::size_t i = 0; get(chip, i, &finding) == ADVSIM_OK; ++i) {
    text.append(finding->text).append("\n");
  }
  return text;
}

}  // namespace advsim::test

using namespace advsim::test;
using Catch::Contains;
