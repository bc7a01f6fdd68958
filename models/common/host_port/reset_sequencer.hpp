#pragma once

#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim::host_port {

enum class SoftReset { silences_i2c, spares_i2c };

/// The RESET and PWRDWN pins and the soft reset, held to the power-up sequence's times.
/// For a chip with no PWRDWN pin, give it as high.
class ResetSequencer {
 public:
  explicit ResetSequencer(SoftReset soft_reset) : soft_reset_(soft_reset) {}

  void set_pins(Time now, bool reset, bool pwrdwn, Outbox<Finding>& findings);
  void begin_soft_reset(Time now);

  /// `never` while none is running.
  Time soft_reset_end() const { return soft_reset_end_; }
  void end_soft_reset() { soft_reset_end_ = never; }

  /// Whether the chip can answer to its address now.
  bool admit_i2c(Time now, Outbox<Finding>& findings) const;

  /// Adds HELD-IN-RESET if it applies.
  void diagnose(Time now, std::vector<Finding>& reasons) const;

  bool in_reset() const { return !reset_pin_ || soft_reset_end_ != never; }
  bool pwrdwn_pin() const { return pwrdwn_pin_; }

 private:
  void check_release(Time now, Outbox<Finding>& findings) const;

  SoftReset soft_reset_;
  bool reset_pin_ = true;
  bool pwrdwn_pin_ = true;
  Time reset_fell_ = 0;
  Time pwrdwn_rose_ = 0;
  Time soft_reset_end_ = never;
  Time wait_began_ = never;  ///< The last rise of RESET or start of a soft reset.
};

}  // namespace advsim::host_port
