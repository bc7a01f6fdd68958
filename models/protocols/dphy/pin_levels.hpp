#pragma once

#include "advsim/models/core/pin_edges.hpp"
#include "advsim/models/protocols/dphy/signals.hpp"

// DphyPins as PinLevels, in the order of DphyPinGroup::bits(): P, N and HS of the clock pair, and
// then of each data pair.

namespace advsim::dphy_levels {

inline constexpr PinLevels p = 1;
inline constexpr PinLevels n = 2;
inline constexpr PinLevels hs = 4;
inline constexpr PinLevels pair_mask = p | n | hs;
inline constexpr PinLevels every_hs = 044444;

/// Where a data pair's bits begin, or those of `clock_lane`.
constexpr int shift_of(int pair) { return 3 * (pair + 1); }

constexpr PinLevels pack(PinPair pair) {
  return (pair.p ? p : 0) | (pair.n ? n : 0) | (pair.hs ? hs : 0);
}

constexpr PinPair pair_of(PinLevels levels, int pair) {
  const PinLevels bits = levels >> shift_of(pair);
  return {(bits & p) != 0, (bits & n) != 0, (bits & hs) != 0};
}

constexpr PinLevels pack(const DphyPins& pins) {
  PinLevels levels = pack(pins.clock);
  for (int pair = 0; pair < max_data_lanes; ++pair)
    levels |= pack(pins.data[pair]) << shift_of(pair);
  return levels;
}

constexpr DphyPins unpack(PinLevels levels) {
  return {pair_of(levels, clock_lane),
          {pair_of(levels, 0), pair_of(levels, 1), pair_of(levels, 2), pair_of(levels, 3)}};
}

/// Trades the clock's pins with a data pair's, as LaneMap::clock_swap says.
constexpr PinLevels swap_clock(PinLevels levels, int clock_swap) {
  const int shift = shift_of(clock_swap - 1);
  const PinLevels difference = (levels ^ levels >> shift) & pair_mask;
  return levels ^ difference ^ difference << shift;
}

}  // namespace advsim::dphy_levels
