#pragma once

#include <array>
#include <cstdint>

#include "advsim/models/core/time.hpp"

namespace advsim {

inline constexpr int audio_sample_bits = 24;
inline constexpr int most_audio_channels = 8;

/// One sampling instant: a signed 24-bit value for each channel, 0 for those not sent.
using AudioFrame = std::array<std::int32_t, most_audio_channels>;

/// Frames on their way from the audio processor to the I2S port, evenly spread from `start` to
/// `end`. While the audio clock runs, each run starts where the last ended.
struct AudioRun {
  static constexpr int size = 8;
  /// A run is sent this long before its start.
  static constexpr Time lead = microseconds(1);

  Time start = 0;
  Time end = 0;
  std::array<AudioFrame, size> frames{};

  double sample_rate() const { return size / to_seconds(end - start); }
};

}  // namespace advsim
