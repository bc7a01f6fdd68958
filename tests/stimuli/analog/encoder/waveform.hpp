#pragma once

#include <complex>
#include <string>
#include <vector>

#include "advsim/stimuli/analog/encoder/encoder.hpp"
#include "tests/support/encoder_settings.hpp"

namespace advsim::test {

inline constexpr double pal_mhz = 4.43361875;
inline constexpr double ntsc_mhz = 315.0 / 88;
inline constexpr double line_625_us = 64;
inline constexpr double line_525_us = 1716 / 27.0;

/// An oscilloscope on 27 MS/s samples. Times are in microseconds from the first.
struct Waveform {
  std::vector<float> volts;

  struct Pulse {
    double start;
    double width;
  };
  /// Every excursion below `level` that lasts at least 1.5 us.
  std::vector<Pulse> pulses(double level = -0.15) const;
  /// The first crossing of `level`, either way.
  double crossing(double from, double level) const;

  double at(double us) const;
  /// These three weight the span with a Hann window.
  double mean(double from, double to) const;
  /// Peak volts along sin (real) and cos (imaginary), with phase 0 at time 0.
  std::complex<double> tone(double from, double to, double mhz) const;
  double frequency_mhz(double from, double to) const;
};

std::vector<Waveform> record(VideoEncoder encoder, double ms);
/// The first channel.
Waveform record(const std::string& pattern, const EncoderSettings& settings, double ms = 10);

double degrees(std::complex<double> value);

}  // namespace advsim::test
