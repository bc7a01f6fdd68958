#pragma once

#include <array>
#include <cstdint>

#include "advsim/models/adv728x/afe/adc_run.hpp"

// The fixed-point units of the standard definition processor.

namespace advsim::sdp {

/// Levels are ADC codes with 4 fraction bits.
inline constexpr int code = 16;
constexpr int millivolts(double count) {
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): lround is not constexpr, and none is negative.
  return static_cast<int>(count * adc_codes_per_volt * code / 1000 + 0.5);
}

/// A place in the ADC's stream, or a length of it, in samples with 20 fraction bits.
using Place = std::int64_t;
inline constexpr int place_bits = 20;
constexpr Place span(Time time) {
  return static_cast<Place>(
      ((Int128{time} * adc_clock.numerator() << place_bits) + seconds(1) / 2) / seconds(1));
}
constexpr Time duration(Place length) {
  return static_cast<Time>(
      (Int128{length} * seconds(1) / adc_clock.numerator() + (1 << (place_bits - 1))) >>
      place_bits);
}

/// One line of line-locked samples at about 13.5 MHz, from the leading edge of sync. It runs a
/// little into the next line, and has a margin of zeros for filters to read.
class Row {
 public:
  static constexpr int length = 896;

  std::int16_t* at(int index) { return samples_.data() + margin + index; }
  const std::int16_t* at(int index) const { return samples_.data() + margin + index; }

 private:
  static constexpr int margin = 32;
  alignas(64) std::array<std::int16_t, length + 2 * margin> samples_{};
};

/// The part of a row that holds the picture, with room for every filter to settle.
inline constexpr int picture_from = 96;
inline constexpr int picture_span = Row::length - picture_from;

inline constexpr int active_pixels = 720;

}  // namespace advsim::sdp
