#pragma once

#include <cstdint>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/core/timing.hpp"

namespace advsim {

/// The corner at which a driver runs, with the seed that `random` draws from.
///
/// A draw is keyed by the nominal time of its edge, so it does not depend on where runs are cut.
struct SeededCorner {
  Corner corner;
  std::uint64_t seed;

  constexpr SeededCorner(Corner which = Corner::typ, std::uint64_t random_seed = 1)
      : corner(which), seed(random_seed) {}

  constexpr bool is_random() const { return corner == Corner::random; }

  /// Evenly from `low` to `high`. `stream` tells apart the draws of one edge.
  constexpr Time draw(Time low, Time high, Time edge, int stream) const {
    const std::uint64_t bits = keyed_random(keyed_random(seed, stream), edge);
    return low + static_cast<Time>(bits % static_cast<std::uint64_t>(high - low + 1));
  }

  /// A row's delay at one edge.
  constexpr Time at(const TimingRow& row, Time edge, int stream, Time period = 0) const {
    if (!is_random()) return row.at(corner, period);
    return draw(row.at(Corner::min, period), row.at(Corner::max, period), edge, stream);
  }
};

}  // namespace advsim
