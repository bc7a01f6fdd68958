#pragma once

#include <cstdint>

namespace advsim::dsp {

/// An angle in which 2^32 is a full turn, so that it wraps by itself.
using Angle = std::uint32_t;

constexpr Angle degrees(int count) {
  return static_cast<Angle>(std::int64_t{count} * (std::int64_t{1} << 32) / 360);
}

/// The angle as a signed number, within half a turn of zero.
constexpr std::int64_t signed_angle(Angle angle) { return static_cast<std::int32_t>(angle); }

/// Whether two angles lie within `tolerance` of each other.
constexpr bool near(Angle a, Angle b, Angle tolerance) {
  return a - b + tolerance <= 2 * tolerance;
}

struct Phasor {
  int magnitude = 0;
  Angle angle = 0;
};

/// By CORDIC.
Phasor to_polar(int x, int y);

/// In Q15, from a table of 4096 steps.
int sine(Angle angle);
inline int cosine(Angle angle) { return sine(angle + degrees(90)); }

/// The amplitude and phase of `amplitude * sin(phase + i * step + angle)` in `count` samples, at
/// most 64, under a Hann window.
Phasor measure_tone(const std::int16_t* samples, int count, Angle phase, Angle step);

/// The mean under a Hann window, which leaves out any subcarrier.
int windowed_mean(const std::int16_t* samples, int count);

}  // namespace advsim::dsp
