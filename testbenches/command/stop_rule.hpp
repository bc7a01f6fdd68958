#pragma once

#include <optional>
#include <string_view>

#include "models/base/finding.hpp"
#include "testbenches/video/frame.hpp"

namespace advsim::command {

/// Decides when a run is over: after a time, or after so many frames.
class StopRule {
 public:
  static constexpr Time patience = seconds(5);

  StopRule(int frames, std::optional<Time> time, bool waits_for_lock)
      : wanted_(frames), time_(time), waits_for_lock_(waits_for_lock && frames > 0) {}

  /// Call it often, and at the instant that the scripts end.
  void update(Time now, Time scripts_ended, bool locked);
  void count(const Frame& frame);

  /// The run must stop by then.
  Time deadline() const;
  bool done(Time now) const {
    return now >= deadline() || (!time_ && counting_from_ != never && counted_ >= wanted_);
  }

  /// Once done: what the run fell short of, if anything.
  std::optional<Finding> shortfall(Time now, std::string_view why_no_start) const;

  int frames_seen() const { return seen_; }

 private:
  int wanted_;
  std::optional<Time> time_;
  bool waits_for_lock_;

  Time scripts_ended_ = never;
  Time counting_from_ = never;
  Time last_progress_ = 0;
  int counted_ = 0;
  int seen_ = 0;
};

}  // namespace advsim::command
