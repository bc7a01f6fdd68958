#pragma once

#include <cstdint>

#include "advsim/models/core/dsp/filter_design.hpp"

namespace advsim::dsp {

/// A place between samples, or a step from one to the next, with 32 fraction bits.
using Position = std::int64_t;
inline constexpr Position one_sample = Position{1} << 32;

/// out[i] = the filtered input at `start + i * step`, times 2^`gain_bits`. `count` is a multiple of
/// 4. Reads from taps/2 - 1 samples before the first position to taps/2 after the last.
void resample(const Polyphase& filter, const std::int16_t* in, Position start, Position step,
              int gain_bits, std::int16_t* out, int count);

}  // namespace advsim::dsp
