#pragma once

#include <algorithm>
#include <array>

#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/dphy/signals.hpp"

namespace advsim::test {

/// The shortest and longest of each D-PHY period, from the pins alone.
class LaneMeter {
 public:
  struct Range {
    Time least = never;
    Time most = 0;

    void add(Time time) {
      least = std::min(least, time);
      most = std::max(most, time);
    }
  };

  struct Periods {
    Range lpx, prepare, prepare_and_zero, trail, exit, wakeup, init;
  };

  void put(const Stamped<DphyPins>& edge);

  Periods data;
  Periods clock;
  Range clock_pre, clock_post, skew, ui;
  std::array<int, max_data_lanes> bursts{};  ///< On each pair.

 private:
  struct Lane {
    PinPair pair;
    Time since = 0;
    Time prepare_at = 0;
    bool in_zero = false;
    bool woken = false;
    Range Periods::*period = nullptr;  ///< The one that `since` began.
  };

  void change(Lane& lane, PinPair pair, Time time, Periods& periods, Time zeros_after);

  Lane clock_;
  std::array<Lane, max_data_lanes> data_;
  Time interval_ = 0;  ///< Between the clock's last two edges.
  Time clock_started_ = never;
  Time burst_ended_ = never;
  Time bit_changed_ = never;
};

}  // namespace advsim::test
