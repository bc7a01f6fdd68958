#pragma once

#include <cstdint>

#include "advsim/models/core/dsp/filter_design.hpp"

// Loops over 16-bit samples. Every `count` is a multiple of 32, and results saturate.

namespace advsim::dsp {

/// Reads as many samples before and after the span as the filter has taps. Not in place.
void filter(const SymmetricFir& fir, const std::int16_t* in, std::int16_t* out, int count);

/// out = (a * gain_a + b * gain_b + offset) >> shift, in 32 bits, which the caller must not exceed.
struct Mix {
  int gain_a = 0;
  int gain_b = 0;
  int offset = 0;
  int shift = 0;
};
void mix(const Mix& mix, const std::int16_t* a, const std::int16_t* b, std::int16_t* out,
         int count);

/// A numerically controlled oscillator with Q15 outputs; 2^32 is a full turn.
void oscillate(std::uint32_t phase, std::uint32_t step, std::int16_t* sine, std::int16_t* cosine,
               int count);

/// out = a * b / 32768, where b is never -32768.
void multiply(const std::int16_t* a, const std::int16_t* b, std::int16_t* out, int count);

}  // namespace advsim::dsp
