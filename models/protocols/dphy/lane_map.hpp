#pragma once

#include <array>
#include <cstdint>

namespace advsim {

inline constexpr int max_data_lanes = 4;

/// Which lane each pair of pins carries. The data lanes are placed first; then the clock may trade
/// places with one of them.
struct LaneMap {
  std::array<std::uint8_t, max_data_lanes> lane_on_pair{0, 1, 2, 3};
  int clock_swap = 0;  ///< 0, or 1 plus the number of the data pair that carries the clock.

  /// Whether the first `pairs` data pairs carry each of the first `pairs` lanes, and the clock is
  /// on one of them or on its own.
  bool is_permutation(int pairs = max_data_lanes) const {
    unsigned lanes = 0;
    for (int pair = 0; pair < pairs; ++pair) lanes |= 1U << (lane_on_pair[pair] & 7);
    return lanes == (1U << pairs) - 1 && clock_swap >= 0 && clock_swap <= pairs;
  }

  bool operator==(const LaneMap& other) const {
    return lane_on_pair == other.lane_on_pair && clock_swap == other.clock_swap;
  }
  bool operator!=(const LaneMap& other) const { return !(*this == other); }
};

}  // namespace advsim
