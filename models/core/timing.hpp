#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "advsim/models/core/time.hpp"

namespace advsim {

enum class Corner { min, typ, max, random };

/// A cell of a timing table: a fixed time plus a share of the port's unit interval or clock period.
struct TimingValue {
  Time fixed = 0;
  int percent_of_period = 0;

  constexpr Time at(Time period) const { return fixed + period * percent_of_period / 100; }
};

/// A row of a data sheet's timing table. Drivers take their delays from it; checkers their limits.
struct TimingRow {
  std::string_view symbol;
  std::string_view name;
  std::optional<TimingValue> min;
  std::optional<TimingValue> typ;
  std::optional<TimingValue> max;

  /// The delay that a driver uses. A missing minimum is 0, a missing maximum is the minimum, and a
  /// missing typical value lies halfway.
  constexpr Time at(Corner corner, Time period = 0) const {
    const Time low = min ? min->at(period) : 0;
    const Time middle = typ ? typ->at(period) : (max ? (low + max->at(period)) / 2 : low);
    if (corner == Corner::min) return min || max ? low : middle;
    return corner == Corner::max && max ? max->at(period) : middle;
  }

  constexpr bool allows(Time measured, Time period = 0) const {
    return (!min || measured >= min->at(period)) && (!max || measured <= max->at(period));
  }
};

}  // namespace advsim
