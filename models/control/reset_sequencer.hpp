#pragma once

#include "models/base/finding.hpp"
#include "models/base/queues.hpp"

namespace advsim::adv728x {

/// The RESET and PWRDWN pins and the soft reset, held to the power-up sequence's times.
class ResetSequencer {
 public:
  void set_pins(Time now, bool reset, bool pwrdwn, Outbox<Finding>& findings);
  void begin_soft_reset(Time now, Outbox<Finding>& findings);

  /// `never` while none is running.
  Time soft_reset_end() const { return soft_reset_end_; }
  void end_soft_reset() { soft_reset_end_ = never; }

  /// Whether the chip can answer to its address now.
  bool admit_i2c(Time now, Outbox<Finding>& findings) const;

  bool in_reset() const { return !reset_pin_ || soft_reset_end_ != never; }
  bool reset_pin() const { return reset_pin_; }
  bool pwrdwn_pin() const { return pwrdwn_pin_; }

 private:
  void check_release(Time now, Outbox<Finding>& findings) const;

  bool reset_pin_ = true;
  bool pwrdwn_pin_ = true;
  Time reset_fell_ = 0;
  Time pwrdwn_rose_ = 0;
  Time soft_reset_end_ = never;
  Time wait_began_ = never;  ///< The last rise of RESET or start of a soft reset.
};

}  // namespace advsim::adv728x
