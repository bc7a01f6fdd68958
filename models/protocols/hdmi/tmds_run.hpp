#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/clock.hpp"

namespace advsim {

/// The longest that a character may wait for the run that carries it.
inline constexpr Time longest_tmds_run = microseconds(32);

/// Consecutive TMDS characters. Word i belongs to the rising clock edge at time_of(i). A run is
/// delivered at or after its last word's edge, and no later than `longest_tmds_run` after its
/// first. Time that no run covers has no clock.
///
/// At `word` level the word changes as the clock falls, half a period before its edge. At `pins`
/// level its bit 0 begins at that edge.
struct TmdsRun {
  Clock clock{1};
  Time origin = 0;  ///< Of the clock's edge 0.
  std::int64_t first = 0;
  /// Channel 0 in bits 9:0, channel 1 in 19:10, channel 2 in 29:20; bit 0 of each is sent first.
  std::vector<std::uint32_t> words;

  Time time_of(std::int64_t i) const { return origin + clock.edge(first + i); }
};

}  // namespace advsim
