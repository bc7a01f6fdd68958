#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/adv7480/tmds/span.hpp"

namespace advsim::tmds {

/// Errors per bit after the equalizer. Exactly 0 up to 30 m at 162 MHz; a cable's loss goes with
/// the square root of frequency, so a slower clock reaches further.
double bit_error_rate(double cable_metres, double megahertz);

/// The cable and the equalizer together, as the bit errors that remain.
class Equalizer {
 public:
  Equalizer(double cable_metres, std::uint64_t seed) : metres_(cable_metres), seed_(seed) {}

  /// Adapts to a clock, and returns the bit error rate.
  double adapt(double megahertz);

  /// The same words with their errors, valid until the next call.
  Span pass(Span span);

 private:
  double metres_;
  std::uint64_t seed_;
  std::uint64_t threshold_ = 0;  ///< The chance of an error in a character, in 2^-32.
  std::vector<std::uint32_t> damaged_;
};

}  // namespace advsim::tmds
