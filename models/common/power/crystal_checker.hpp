#pragma once

#include "advsim/models/core/margins.hpp"

namespace advsim {

/// Holds a clock to 28.63636 MHz and 50 ppm.
class CrystalChecker {
 public:
  static constexpr double limit_ppm = 50;
  /// Cycles in a measurement: a picosecond of rounding is then 0.03 ppm.
  static constexpr int window = 1024;
  /// Without a rising edge for this long, the clock stands still. Model-defined.
  static constexpr Time longest_pause = milliseconds(1);

  /// The clock is judged only while it is needed, so an oscillator may start during reset.
  void set_needed(Time now, bool needed);
  /// Until the first call there is no clock to judge.
  void sense(Time now, bool level, Outbox<Finding>& findings);

  Time next_event() const { return sensed_ && needed_ ? stopped_at_ : never; }
  void advance_to(Time now, Outbox<Finding>& findings);

  const MarginLog& margins() const { return margins_; }

 private:
  void judge(Time now, Outbox<Finding>& findings);

  bool sensed_ = false;
  bool needed_ = true;
  bool level_ = false;
  Time stopped_at_ = never;
  Time window_began_ = never;
  int cycles_ = 0;
  MarginLog margins_;
};

}  // namespace advsim
