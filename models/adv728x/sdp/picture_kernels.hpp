#pragma once

#include <cstdint>

#include "advsim/models/adv728x/sdp/units.hpp"

namespace advsim::sdp {

/// Digital noise reduction: takes out detail smaller than `threshold`, and leaves alone any over
/// twice that.
void reduce_noise(const Row& in, int threshold, Row& out);

/// Chroma transient improvement: steepens steps over `threshold`, without overshoot, by a Q15
/// `strength`.
void steepen(const Row& in, int threshold, int strength, Row& out);

struct CodeRange {
  int low, luma_high, chroma_high;
};

/// Limits 736 pixels of output codes, takes the chroma of the even ones, and writes C Y C Y bytes.
void pack_pixels(const std::int16_t* y, const std::int16_t* cb, const std::int16_t* cr,
                 const CodeRange& range, std::int16_t* pairs);
inline constexpr int packed_pixels = 736;

}  // namespace advsim::sdp
