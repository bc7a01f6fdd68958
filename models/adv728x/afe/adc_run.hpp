#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/models/adv728x/afe/settings.hpp"
#include "advsim/models/core/clock.hpp"

// What passes between the analog front end and the standard definition processor.

namespace advsim {

/// 57.27 MHz: the rate of each channel. For Y/C and YPrPb the one ADC runs two or three times as
/// fast and takes the channels in turn, so channel c of n is sampled c/n of a period later.
inline constexpr Clock adc_clock{2 * crystal.numerator()};

inline constexpr int adc_codes = 1024;

/// The ADC spans 1 V, behind the input network's gain of 0.68.
inline constexpr double adc_codes_per_volt = adc_codes * 0.68;

constexpr int channel_count(InputFormat format) {
  return format == InputFormat::y_pb_pr ? 3 : (format == InputFormat::y_c ? 2 : 1);
}

/// ADC codes for a fixed span of the clock, delivered at `adc_clock.edge(first + length)`.
struct AdcRun {
  static constexpr int length = 2048;

  std::int64_t first = 0;  ///< A multiple of `length`.
  InputFormat format = InputFormat::cvbs;
  std::array<std::vector<std::int16_t>, 3> codes;
};

/// One of the clamp's current sources, switched on to charge a coupling capacitor.
struct ClampPulse {
  /// Table 3: 0.4 mA and 10 uA into 100 nF, as the time that it takes to move the input one code.
  static constexpr Time large_time_per_code = seconds(1) / 4000 / adc_codes;
  static constexpr Time fine_time_per_code = seconds(1) / 100 / adc_codes;

  int channel = 0;
  bool large = false;
  Time duration = 0;  ///< Negative for the sink.
};

}  // namespace advsim
