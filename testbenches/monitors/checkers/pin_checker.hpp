#pragma once

#include <cstring>
#include <optional>
#include <type_traits>
#include <utility>

#include "advsim/models/core/margins.hpp"

namespace advsim {

/// What the passive checkers share. Give one the pins' levels whenever any may have changed. It
/// looks at each instant once, when that is over, so the order in which a simulator updates pins
/// cannot matter. The first instant gives the levels to start from.
template <class Levels>
class PinChecker : public MarginSource {
  static_assert(std::has_unique_object_representations_v<Levels>, "levels are compared as bytes");

 public:
  /// A finding bears the time of its edge, and comes out at most this much later.
  static constexpr Time latency = microseconds(1);

  void put(const Stamped<Levels>& change) {
    if (has_levels_ && std::memcmp(&change.value, &latest_.value, sizeof(Levels)) == 0) return;
    if (change.time != latest_.time) close_instant();
    latest_ = change;
    has_levels_ = true;
    due_ = change.time + latency;
  }

  Time next_event() const { return due_; }
  void advance_to(Time now) {
    if (due_ > now) return;
    close_instant();
    rest(now);
  }

  Outbox<Finding> findings;

 protected:
  virtual void start(Time /*now*/, const Levels& /*levels*/) {}
  virtual void take(Time now, const Levels& before, const Levels& levels) = 0;
  /// Nothing has changed since take(), and it is now `now`.
  virtual void rest(Time /*now*/) {}

 private:
  void close_instant() {
    if (std::exchange(due_, never) == never) return;
    if (before_) {
      take(latest_.time, *before_, latest_.value);
    } else {
      start(latest_.time, latest_.value);
    }
    before_ = latest_.value;
  }

  bool has_levels_ = false;
  Stamped<Levels> latest_;
  std::optional<Levels> before_;
  Time due_ = never;
};

}  // namespace advsim
