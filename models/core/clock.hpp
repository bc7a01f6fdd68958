#pragma once

#include <cstdint>
#include <numeric>

#include "advsim/models/core/time.hpp"

namespace advsim {

__extension__ using Int128 = __int128;

/// A free-running clock of exactly `numerator / denominator` Hz with edge 0 at time 0.
/// Each edge is rounded on its own, so no error accumulates.
class Clock {
 public:
  constexpr explicit Clock(std::int64_t numerator, std::int64_t denominator = 1)
      : numerator_(numerator / std::gcd(numerator, denominator)),
        denominator_(denominator / std::gcd(numerator, denominator)) {}

  /// The time of edge `index` (0 or more), rounded down.
  constexpr Time edge(std::int64_t index) const {
    return static_cast<Time>(Int128{index} * denominator_ * seconds(1) / numerator_);
  }

  /// How many edges come before `time`, which is also the index of the first at or after it.
  constexpr std::int64_t edges_before(Time time) const {
    const Int128 scale = Int128{denominator_} * seconds(1);
    return time <= 0 ? 0
                     : static_cast<std::int64_t>((Int128{time} * numerator_ + scale - 1) / scale);
  }

  constexpr std::int64_t numerator() const { return numerator_; }
  constexpr std::int64_t denominator() const { return denominator_; }
  constexpr double hertz() const {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }

  constexpr bool operator==(const Clock& other) const {
    return numerator_ == other.numerator_ && denominator_ == other.denominator_;
  }
  constexpr bool operator!=(const Clock& other) const { return !(*this == other); }

 private:
  std::int64_t numerator_;
  std::int64_t denominator_;
};

/// The 28.63636 MHz crystal that every chip runs from.
inline constexpr Clock crystal{28'636'360};

/// One line's worth of a line-locked clock: `cycles` equal cycles from `start` to `end`.
struct LineClock {
  Time start = 0;
  Time end = 0;
  int cycles = 1;

  /// The time of step `index`, with each cycle divided into `steps_per_cycle`.
  constexpr Time at(std::int64_t index, int steps_per_cycle = 1) const {
    return start + (end - start) * index / (std::int64_t{cycles} * steps_per_cycle);
  }
};

}  // namespace advsim
