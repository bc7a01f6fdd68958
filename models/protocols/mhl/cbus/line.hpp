#pragma once

#include <deque>

#include "advsim/models/core/queues.hpp"

// The CBUS wire. The namespace is `mhl`, since `cbus` names the ADV7480's register map.

namespace advsim::mhl {

/// What one end does to the wire.
struct Drive {
  bool low = false;
  bool high = false;       ///< A source's wake and discovery pulses.
  bool pull_up = false;    ///< A source's 10 or 5 kohm.
  bool pull_down = false;  ///< The 1 kohm of a sink that awaits discovery. It beats a pull-up.
};

/// A wire that nobody lifts is low, as a connected sink's 100 kohm leaves it.
constexpr bool line_level(const Drive& a, const Drive& b) {
  const bool lifted = (a.pull_up || b.pull_up) && !a.pull_down && !b.pull_down;
  return !a.low && !b.low && (a.high || b.high || lifted);
}

/// An input as the logic behind its pad sees it. Only the last level of an instant counts.
class SensedPin {
 public:
  /// Model-defined. Two ends that start within this of each other collide.
  static constexpr Time delay = nanoseconds(40);

  void set(Time now, bool level) {
    if (level == (level_ != (edges_.size() % 2 == 1))) return;
    if (!edges_.empty() && edges_.back() == now + delay) {
      edges_.pop_back();
    } else {
      edges_.push_back(now + delay);
    }
  }

  Time next_event() const { return edges_.empty() ? never : edges_.front(); }

  /// Whether the level changes at `now`, which must not be past next_event().
  bool take_edge(Time now) {
    if (next_event() > now) return false;
    edges_.pop_front();
    level_ = !level_;
    return true;
  }

  bool level() const { return level_; }

 private:
  std::deque<Time> edges_;
  bool level_ = false;
};

}  // namespace advsim::mhl
