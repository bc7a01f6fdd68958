#pragma once

#include <cmath>
#include <cstdint>

#include "advsim/stimuli/analog/encoder/standards.hpp"

namespace advsim::encoder {

/// An angle in 2^-32 of a turn, so that it wraps by itself.
using Phase = std::uint32_t;
inline constexpr Phase quarter_turn = 1U << 30;

/// Good to 2e-6. Unlike libm's it vectorises, and gives the same bits on every machine.
inline float sine(Phase phase) {
  const float turns =
      static_cast<float>(static_cast<std::int32_t>(phase + quarter_turn)) * 0x1p-32F;
  const float x = (std::abs(turns) - 0.25F) * 6.2831853F;
  const float xx = x * x;
  return x * (0.99999662F + xx * (-0.16664828F + xx * (0.00830633F - xx * 0.00018364F)));
}

/// A sine that is at phase 0 at sample 0. Its step is exact to 2^-64 of a turn, which keeps it
/// within 0.01 degree of the true ratio for a hundred days.
class Oscillator {
 public:
  explicit Oscillator(Clock frequency, double offset_hz = 0)
      : step_(static_cast<std::uint64_t>(
            (Int128{frequency.numerator()} << 64) /
                (Int128{frequency.denominator()} * sample_clock.numerator()) +
            std::llround(offset_hz / sample_clock.hertz() * 0x1p64))) {}
  explicit Oscillator(double hertz) : Oscillator(Clock(0), hertz) {}

  Phase phase_at(std::int64_t sample) const {
    return static_cast<Phase>(step_ * static_cast<std::uint64_t>(sample) >> 32);
  }
  /// Fine enough to run on from phase_at() for a line.
  Phase step() const { return static_cast<Phase>((step_ + (1U << 31)) >> 32); }

 private:
  std::uint64_t step_;
};

}  // namespace advsim::encoder
