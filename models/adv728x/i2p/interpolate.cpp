#include "advsim/models/adv728x/i2p/interpolate.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "advsim/models/adv728x/i2p/interpolate.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Pixels that share one direction.
constexpr int block = 8;
/// Pixels around a block that choose it. Fewer would take the end of a thin line for an edge.
constexpr int window = 32;
/// A direction is how many pixels to the right an edge lies one row up. 15 is under 4 degrees.
constexpr std::array<int, 8> shifts{1, 2, 3, 4, 6, 8, 11, 15};
/// A sum over the window that noise alone often reaches.
constexpr int noise_floor = 8;

static_assert(LineMemory::pixels % block == 0);
static_assert((window - block) / 2 + shifts.back() <= LineMemory::margin);

using WindowBytes = hn::CappedTag<std::uint8_t, window>;
using BlockBytes = hn::CappedTag<std::uint8_t, 2 * block>;

/// By how much `a` exceeds `b`, summed over the window's pixels where it does.
HWY_INLINE int excess(const std::uint8_t* a, const std::uint8_t* b) {
  const WindowBytes d;
  const hn::Repartition<std::uint64_t, WindowBytes> sums;
  auto sum = hn::Zero(sums);
  for (std::size_t i = 0; i < window; i += hn::Lanes(d)) {
    sum = hn::Add(sum, hn::SumsOf8(hn::SaturatedSub(hn::LoadU(d, a + i), hn::LoadU(d, b + i))));
  }
  return static_cast<int>(hn::GetLane(hn::SumOfLanes(sums, sum)));
}

struct Match {
  int shift = 0;
  int mismatch = 0;
};

/// Leans further to one side for as long as the match improves. A better match beyond a worse one
/// would belong to another edge.
HWY_INLINE Match descend(const std::uint8_t* above, const std::uint8_t* below, Match best,
                         int side) {
  for (const int size : shifts) {
    const int shift = side * size;
    const int mismatch =
        excess(above + shift, below - shift) + excess(below - shift, above + shift);
    if (mismatch >= best.mismatch) break;
    best = {shift, mismatch};
  }
  return best;
}

enum class Trust { none, half, full };

struct Direction {
  int shift = 0;
  Trust trust = Trust::none;
};

/// Takes the luma of each line from the start of the window.
HWY_INLINE Direction find_direction(const std::uint8_t* above, const std::uint8_t* below) {
  // Across an edge one line is the brighter throughout. Across texture or a thin line, which match
  // in false directions, the differences cancel.
  const int brighter = excess(above, below);
  const int darker = excess(below, above);
  const int step = std::abs(brighter - darker);
  if (step <= noise_floor) return {};

  const Match vertical{0, brighter + darker};
  Match best = descend(above, below, vertical, 1);
  Match other = descend(above, below, vertical, -1);
  if (other.mismatch < best.mismatch) std::swap(best, other);

  const int to_beat = std::min(step, other.mismatch) - noise_floor;
  if (to_beat <= 2 * best.mismatch) return {};
  return {best.shift, to_beat > 3 * best.mismatch ? Trust::full : Trust::half};
}

HWY_INLINE hn::Vec<BlockBytes> average_along(const std::uint8_t* above, const std::uint8_t* below,
                                             int shift) {
  const BlockBytes d;
  return hn::AverageRound(hn::LoadU(d, above + 2 * shift), hn::LoadU(d, below - 2 * shift));
}

HWY_INLINE hn::Vec<BlockBytes> follow_edge(const std::uint8_t* above, const std::uint8_t* below,
                                           int shift, int first_byte) {
  const BlockBytes d;
  auto value = average_along(above, below, shift);
  if (shift % 2 != 0) {
    // An odd shift would put Cb on Cr, so chroma takes the mean of the even shifts on each side.
    const auto chroma = hn::AverageRound(average_along(above, below, shift - 1),
                                         average_along(above, below, shift + 1));
    const auto is_luma = hn::TestBit(hn::Iota(d, first_byte), hn::Set(d, 1));
    value = hn::IfThenElse(is_luma, value, chroma);
  }
  const auto up = hn::LoadU(d, above);
  const auto down = hn::LoadU(d, below);
  return hn::Min(hn::Max(value, hn::Min(up, down)), hn::Max(up, down));
}

}  // namespace

void interpolate_blocks(const LineMemory& above, const LineMemory& below, std::uint8_t* row) {
  const BlockBytes d;
  for (int x = 0; x < LineMemory::pixels; x += block) {
    const int from = x - (window - block) / 2;
    const Direction edge = find_direction(above.first_luma() + from, below.first_luma() + from);
    for (int i = 2 * x; i < 2 * (x + block); i += static_cast<int>(hn::Lanes(d))) {
      const std::uint8_t* up = above.first_byte() + i;
      const std::uint8_t* down = below.first_byte() + i;
      auto value = average_along(up, down, 0);
      if (edge.trust != Trust::none) {
        const auto along = follow_edge(up, down, edge.shift, i % 2);
        value = edge.trust == Trust::full ? along : hn::AverageRound(along, value);
      }
      hn::StoreU(value, d, row + i);
    }
  }
}

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace advsim {

HWY_EXPORT(interpolate_blocks);

void interpolate_row(const LineMemory& above, const LineMemory& below, std::uint8_t* row) {
  HWY_DYNAMIC_DISPATCH(interpolate_blocks)(above, below, row);
}

}  // namespace advsim
#endif
