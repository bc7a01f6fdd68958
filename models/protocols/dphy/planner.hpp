#pragma once

#include "advsim/models/protocols/dphy/count_checker.hpp"
#include "advsim/models/protocols/dphy/faults.hpp"
#include "advsim/models/protocols/dphy/lane_sequencer.hpp"
#include "advsim/models/protocols/dphy/line.hpp"

namespace advsim {

/// Decides what the lanes do in each span. Every packet ends within its own line or is dropped, so
/// nothing is carried over.
class DphyPlanner {
 public:
  /// From the core's power-up to the clock lane's start: time for lines to set the byte clock.
  static constexpr Time core_settling = microseconds(250);

  explicit DphyPlanner(int lanes) : lanes_(lanes) {}

  DphySpan plan(DphyLine line, const DphySettings& settings, Outbox<Finding>& findings);

  /// Whether the lanes need a byte clock from `time` on, even if no setting changes.
  bool needs_clock(Time time) const;

  DphyFaults faults;

 private:
  using Rest = LaneSequencer::Rest;

  void choose_goals(const DphySettings& settings, Time time);
  void place_packets(DphyLine& line, const DphySettings& counts, DphySpan& span,
                     Outbox<Finding>& findings);

  int lanes_;
  LaneSequencer clock_{LaneSequencer::Kind::clock};
  LaneSequencer data_{LaneSequencer::Kind::data};
  Rest clock_goal_ = Rest::low;
  Rest data_goal_ = Rest::low;
  Time core_ready_at_ = never;
  bool core_settling_ = false;
  bool streaming_ = false;
  bool overflow_told_ = false;  ///< Since the stream last opened.
  CountChecker checker_;
};

}  // namespace advsim
