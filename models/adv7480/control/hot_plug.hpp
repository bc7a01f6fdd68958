#pragma once

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/core/time.hpp"

namespace advsim::adv7480 {

/// The HPD pin, manual or automatic.
class HotPlug {
 public:
  /// Call it at every change of a register, of RX_5V or of the reset state, and at next_event().
  void update(Time now, bool in_reset, bool five_volts, const Registers& registers);

  bool level() const { return level_; }

  /// When the delay after 5 V runs out, or `never`.
  Time next_event() const { return delay_end_; }

 private:
  Time five_volts_since_ = never;
  Time delay_end_ = never;
  bool level_ = false;
};

}  // namespace advsim::adv7480
