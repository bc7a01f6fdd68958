#include "advsim/stimuli/analog/encoder/modulators.hpp"

#include <algorithm>
#include <cmath>

#include "advsim/stimuli/analog/encoder/baseband.hpp"

namespace advsim::encoder {

namespace {

constexpr double pi = 3.14159265358979323846;
constexpr double rate = sample_clock.hertz();

/// (1 + jf / 85 kHz) / (1 + jf / 255 kHz), which is 3 less twice a low-pass at 255 kHz.
void pre_emphasise(Trace& trace) {
  constexpr double k = pi * 255e3 / rate;
  constexpr double feed = k / (1 + k);
  double low = 0;  // A float would decay into slow denormals within the line.
  double previous = 0;
  for (float& value : trace) {
    low = (1 - 2 * feed) * low + feed * (value + previous);
    previous = value;
    value = static_cast<float>(3 * value - 2 * low);
  }
}

/// (1 + 16jF) / (1 + 1.26jF), with F = f/f0 - f0/f and f0 = 4.286 MHz. The bilinear transform is
/// matched to it in frequency and slope at f0.
void apply_bell(Trace& trace) {
  constexpr double centre = 2 * pi * 4.286e6 / rate;
  constexpr double zero_width = centre / 2 / 16;
  constexpr double pole_width = centre / 2 / 1.26;
  constexpr double a0 = 1 + pole_width;
  constexpr double a2 = (1 - pole_width) / a0;
  constexpr double gain = 16 / 1.26 / a0;
  const double middle = -2 * std::cos(centre);
  const double a1 = middle / a0;
  double x1 = 0;
  double x2 = 0;
  double y1 = 0;
  double y2 = 0;
  for (float& value : trace) {
    const double in = gain * ((1 + zero_width) * value + middle * x1 + (1 - zero_width) * x2);
    const double out = in - a2 * y2 - a1 * y1;
    x2 = x1;
    x1 = value;
    y2 = y1;
    y1 = out;
    value = static_cast<float>(out);
  }
}

}  // namespace

void modulate_quadrature(const Oscillator& subcarrier, std::int64_t first_sample, Trace& u,
                         const Trace& v) {
  Phase phase = subcarrier.phase_at(first_sample);
  const Phase step = subcarrier.step();
  for (std::size_t i = 0; i < u.size(); ++i, phase += step) {
    u[i] = u[i] * sine(phase) + v[i] * sine(phase + quarter_turn);
  }
}

void modulate_secam(const ScanLine& line, double offset_hz, Trace& difference,
                    const Trace& envelope) {
  const bool red = carries_red(line);
  const double rest_hz = red ? 4'406'250 : 4'250'000;
  const double deviation_hz = red ? 280e3 : 230e3;
  // The carrier starts inverted on every third line, and again on every other field.
  const bool inverted = (line.count % 3 == 2) != (line.field % 2 == 1);

  pre_emphasise(difference);
  Phase phase = inverted ? 2 * quarter_turn : 0;
  for (float& value : difference) {
    const double hertz = std::clamp(rest_hz + deviation_hz * value, 3'900'000.0, 4'756'250.0);
    value = sine(phase);
    phase += static_cast<Phase>((hertz + offset_hz) * (0x1p32 / rate));
  }
  apply_bell(difference);
  for (std::size_t i = 0; i < difference.size(); ++i) difference[i] *= envelope[i];
}

}  // namespace advsim::encoder
