#pragma once

#include <optional>

#include "advsim/models/core/margins.hpp"
#include "advsim/models/protocols/i2c/findings.hpp"
#include "advsim/models/protocols/i2c/lines.hpp"

namespace advsim {

/// What two-state wires cannot show. A time that is given is held to its row at each such edge.
struct I2cEdgeTimes {
  std::optional<Time> rise{};  ///< t6
  std::optional<Time> fall{};  ///< t7
};

/// Holds SCLK and SDATA to the timing table from each START to its STOP, whoever drives them.
/// It tells a START or STOP from a change of data as I2cSlave does, and at the same time.
class I2cTimingChecker {
 public:
  explicit I2cTimingChecker(const I2cEdgeTimes& edges = {}) : edges_(edges) {}

  /// The wires' levels from `now` on. Those at time 0 are no edges.
  void sense(Time now, I2cLines lines, Outbox<Finding>& findings);

  Time next_event() const {
    return condition_at_ == never ? never : condition_at_ + i2c_condition_filter;
  }
  void advance_to(Time now, Outbox<Finding>& findings);

  void add_margins(MarginLog& log) const { judge_.add_margins(log); }

 private:
  void take_condition(bool start, Outbox<Finding>& findings);
  void take_rise(Time now, Outbox<Finding>& findings);
  void take_fall(Time now, Outbox<Finding>& findings);
  void check_since(const TimingRow& row, Time since, Time now, Outbox<Finding>& findings);
  void check_edge(Time now, bool rising, Outbox<Finding>& findings);

  I2cEdgeTimes edges_;
  TimingJudge judge_{rules::i2c_timing};
  I2cLines lines_;
  bool busy_ = false;

  // Each is `never` while there is none to measure from.
  Time condition_at_ = never;  ///< One that has yet to outlast the filter.
  Time started_at_ = never;
  Time stopped_at_ = never;
  Time rose_at_ = never;
  Time fell_at_ = never;
  Time data_at_ = never;
};

}  // namespace advsim
