#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A supply was over its operating range, or under it while RESET was high. The model runs on.
inline constexpr Rule supply_range{"SUPPLY-RANGE", Severity::error};
/// A supply, or the difference between two, was beyond its absolute maximum rating.
inline constexpr Rule supply_rating{"SUPPLY-RATING", Severity::error};
/// The supplies rose or fell in an order that the data sheet forbids.
inline constexpr Rule supply_order{"SUPPLY-ORDER", Severity::error};
/// The clock on the crystal input was more than 50 ppm from 28.63636 MHz, or stood still, while the
/// chip was out of reset. The model keeps time by an ideal crystal all the same.
inline constexpr Rule crystal_frequency{"CRYSTAL-FREQUENCY", Severity::error};

}  // namespace advsim::rules
