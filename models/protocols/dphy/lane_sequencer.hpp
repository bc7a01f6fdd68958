#pragma once

#include <deque>

#include "advsim/models/protocols/dphy/settings.hpp"
#include "advsim/models/protocols/dphy/span.hpp"

namespace advsim {

/// Takes a lane between its three resting places, by D-PHY's sequences.
class LaneSequencer {
 public:
  enum class Kind { clock, data };
  enum class Rest {
    low,      ///< ULPS, or unpowered.
    stop,     ///< LP-11.
    running,  ///< The clock lane only.
  };

  explicit LaneSequencer(Kind kind) : kind_(kind) {}

  /// Heads for `goal` during `clock`. A sequence that has begun runs to its end first, into later
  /// spans if need be. No count in `counts` may be 0.
  LanePlan run(const LineClock& clock, Rest goal, const DphySettings& counts);

  /// Falls low at once, with no sequence.
  LanePlan switch_off();

  bool rests_at(Rest rest, Time time) const {
    return rest_ == rest && steps_.empty() && cycles_owed_ == 0 && time >= held_until_;
  }

  /// Where the lane is, or will be when its present sequence ends.
  Rest heading() const { return rest_; }

 private:
  struct Step {
    LaneCycle lane;
    int cycles = 1;
    Time least_time = 0;
  };

  void begin_sequence(Rest goal, const LineClock& clock, const DphySettings& counts);
  void add(Drive drive, int cycles, LaneState state = LaneState::other);
  void wake();
  void enter_ulps(const DphySettings& counts);
  void start_clock(const DphySettings& counts);
  void stop_clock(const LineClock& clock, const DphySettings& counts);

  Kind kind_;
  Rest rest_ = Rest::low;
  LaneCycle present_;
  std::deque<Step> steps_;
  int cycles_owed_ = 0;  ///< Of the present step, at the start of the next span.
  Time held_until_ = 0;
};

}  // namespace advsim
