#pragma once

#include <optional>
#include <string>

#include "advsim/models/common/host_port/findings.hpp"
#include "advsim/models/common/parts/rails.hpp"
#include "advsim/models/core/margins.hpp"

namespace advsim {

/// A part's supply pins and RESET at one instant. A rail with no voltage is ideal: it is always in
/// range, and takes no part in the order.
struct SupplyLevels {
  PerRail<std::optional<double>> volts;
  bool reset = true;  ///< Active low.
};

/// Holds the supplies to their ranges, their ratings and the power-up and power-down sequences.
class SupplyChecker {
 public:
  /// Supplies may all fall to zero with RESET high. One that is low and has not moved for this long
  /// is not on its way there. Model-defined.
  static constexpr Time longest_step = milliseconds(10);

  explicit SupplyChecker(Part part) : part_(part) {}

  /// Once for each instant in which a level changes.
  void sense(Time now, const SupplyLevels& levels, Outbox<Finding>& findings);

  Time next_event() const { return stalled_at_; }
  void advance_to(Time now, Outbox<Finding>& findings);

  /// Every supply is at or over its minimum.
  bool up() const { return up_; }
  void add_margins(MarginLog& log) const;

 private:
  /// True if the margin, in volts, is a violation that was not one at the last measurement.
  bool newly_violated(const Rule& rule, const std::string& subject, Time now, double value,
                      double margin);
  RailLimits limits(Rail rail) const;
  bool is_low(Rail rail) const;
  bool is_on(Rail rail) const;
  void check_ratings(Time now, Outbox<Finding>& findings);
  void check_order(Time now, const SupplyLevels& before, Outbox<Finding>& findings);
  void check_range(Rail rail, Stamped<double> level, Outbox<Finding>& findings);
  void check_lowest(Outbox<Finding>& findings);

  Part part_;
  SupplyLevels levels_;
  bool up_ = true;
  Time up_at_ = 0;
  bool was_up_ = false;  ///< Since the supplies were last off.
  Time stalled_at_ = never;
  /// Of each rail that is low while RESET is high, and is yet to be judged.
  PerRail<std::optional<Stamped<double>>> lowest_;

  std::vector<std::string> violated_;
  MarginLog margins_;
  TimingJudge waits_{rules::power_up_order};
};

}  // namespace advsim
