#pragma once

#include <array>
#include <cstdlib>

#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/bt656/signals.hpp"

namespace advsim {

/// Measures LLC's duty cycle, and the data's setup and hold about each of its edges.
class Bt656Meter {
 public:
  enum class Kind { high, setup_rising, hold_rising, setup_falling, hold_falling };
  static constexpr std::size_t kinds = 5;

  struct Reading {
    Kind kind;
    Time value;
    Time period = 0;  ///< With `high` only.
  };

  /// Call it at each change of the pins. It calls `take(Reading)` on what that completes. Data that
  /// change at the instant of an edge have no hold, in whichever order the two are told.
  template <class Take>
  void put(const Stamped<Bt656Bus>& change, Take&& take) {
    const Time time = change.time;
    if (change.value.llc != bus_.llc) {
      const bool rising = change.value.llc;
      edges_ = {time, edges_[0], edges_[1], edges_[2], edges_[3]};
      if (rising && steady()) take(Reading{Kind::high, edges_[1] - edges_[2], time - edges_[2]});
      if (changed_at_ == time) {
        take(Reading{rising ? Kind::hold_rising : Kind::hold_falling, 0});
      } else if (changed_at_ >= 0) {
        take(Reading{rising ? Kind::setup_rising : Kind::setup_falling, time - changed_at_});
      }
    }
    if (change.value.data != bus_.data) {
      for (int back = 0; back < 2 && edges_[back] > changed_at_; ++back) {
        const bool rose = change.value.llc == (back == 0);
        take(Reading{rose ? Kind::hold_rising : Kind::hold_falling, time - edges_[back]});
      }
      changed_at_ = time;
    }
    bus_ = change.value;
  }

 private:
  // A clock that starts, stops or changes its rate has no duty cycle.
  bool steady() const {
    const Time period = edges_[0] - edges_[2];
    return edges_[4] >= 0 && std::abs(period - (edges_[2] - edges_[4])) <= period / 100;
  }

  Bt656Bus bus_;
  std::array<Time, 5> edges_{-1, -1, -1, -1, -1};  ///< The latest first.
  Time changed_at_ = -1;
};

}  // namespace advsim
