#pragma once

#include <cstdint>

#include "advsim/models/adv728x/control/interrupts.hpp"
#include "advsim/models/adv728x/sdp/status.hpp"

namespace advsim::adv728x {

/// The registers that show what the SDP has measured, and the interrupts on its changes.
class SdpReadback {
 public:
  void update(const SdpStatus& status, const Registers& registers, InterruptController& interrupts);

  /// The core's clock has stopped: lock and the measurements are gone, with no interrupt.
  void power_down();

  void written(const RegisterWrite& write);
  void status1_was_read() { lock_was_lost_ = lock_was_lost_ && !status_.in_lock; }

  /// Whether the kind of Rovi protection that MV_INTRQ_SEL names is present.
  bool rovi_selected(const Registers& registers) const;

  const SdpStatus& status() const { return status_; }
  void show(RegisterBytes& state) const;

 private:
  void show_status_registers(RegisterBytes& state) const;

  SdpStatus status_;
  bool lock_was_lost_ = false;
  std::uint8_t limit_violations_ = 0;
  int captured_average_ = 0;
};

}  // namespace advsim::adv728x
