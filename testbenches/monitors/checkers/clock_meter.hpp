#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>

#include "advsim/models/core/margins.hpp"

namespace advsim {

/// Measures a clock's phases. One that starts, stops or jumps in rate has none.
class ClockMeter {
 public:
  /// Of edges to picoseconds, and of a share of the period.
  static constexpr Time rounding = 2;

  /// True if the clock is steady, so that there is a phase to judge: the one before that which
  /// this edge ends. It is high if the edge rises.
  bool edge(Time now) {
    if (last_edge_ != never) phases_ = {now - last_edge_, phases_[0], phases_[1], phases_[2]};
    last_edge_ = now;
    const Time slack = (phases_[1] + phases_[2]) / 8;
    return phases_[3] != 0 && std::abs(phases_[0] - phases_[2]) <= slack &&
           std::abs(phases_[1] - phases_[3]) <= slack;
  }

  // A phase lies in two cycles, which differ where a line-locked clock changes its rate. Each of
  // these takes the one that suits the row better.
  Measured duty(const TimingRow& row) const {
    return better(row, {phases_[1], earlier(), rounding}, {phases_[1], later(), rounding});
  }
  Measured period(const TimingRow& row) const {
    return better(row, {earlier(), 0, rounding}, {later(), 0, rounding});
  }

 private:
  Time earlier() const { return phases_[1] + phases_[2]; }
  Time later() const { return phases_[1] + phases_[0]; }
  static Measured better(const TimingRow& row, const Measured& a, const Measured& b) {
    return a.margin(row) >= b.margin(row) ? a : b;
  }

  Time last_edge_ = never;
  std::array<Time, 4> phases_{};  ///< The latest first.
};

/// Measures when data change about the clock edge that launches them.
class LaunchMeter {
 public:
  struct Transition {
    Time early;  ///< From the end of valid data to the edge.
    Time late;   ///< From the edge to the start of valid data.
  };

  void changed(Time now) {
    first_ = std::min(first_, now);
    last_ = now;
  }
  void launched(Time now) { launched_ = now; }

  /// At the other edge, which samples. Empty if the data have not changed since the last.
  std::optional<Transition> sampled() {
    const LaunchMeter cycle = *this;
    *this = {};
    if (cycle.first_ == never || cycle.launched_ == never) return std::nullopt;
    return Transition{std::max<Time>(0, cycle.launched_ - cycle.first_),
                      std::max<Time>(0, cycle.last_ - cycle.launched_)};
  }

 private:
  Time first_ = never;
  Time last_ = 0;
  Time launched_ = never;
};

}  // namespace advsim
