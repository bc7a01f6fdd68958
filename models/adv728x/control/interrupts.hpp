#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/adv728x/registers/registers.hpp"
#include "advsim/models/common/host_port/firmware_watch.hpp"
#include "advsim/models/common/host_port/intrq_pin.hpp"
#include "advsim/models/common/host_port/register_access.hpp"
#include "advsim/models/core/time.hpp"

namespace advsim::adv728x {

using RegisterWrite = host_port::RegisterWrite<Map>;

enum class Interrupt {
  sd_lock,
  sd_unlock,
  free_run_change,
  rovi,
  captions,
  field_change,
  limit_violation,
  software,
  output_rate_change,
  v_lock_change,
  h_lock_change,
  standard_change,
  secam_lock_change,
  pal_switch_lock_change,
  vdp_captions,
  vdp_cgms_wss,
  diag1,
  diag2,
};

/// The status, clear and mask bits, and the INTRQ pin that they drive.
class InterruptController {
 public:
  /// An event. It is lost if its source is masked.
  void raise(Interrupt source, const Registers& registers);

  /// A condition: it is an event when it starts to hold, or is unmasked while it holds.
  void follow(Interrupt source, bool holds, const Registers& registers);

  void clear(const RegisterWrite& write);

  /// Whether an unmasked status bit is set.
  bool pending(const Registers& registers) const;

  /// Those bits.
  std::vector<host_port::PendingBits> pending_sources(const Registers& registers) const;

  /// Something has latched since the last tick().
  bool needs_tick() const { return latched_; }

  /// Clocks the pin's logic at crystal edge `edge`.
  host_port::IntrqLevel tick(std::int64_t edge, const Registers& registers);

  /// When a pulse on the pin is due its last tick(), or `never`.
  Time pulse_end() const { return pin_.pulse_end(); }

  void show(RegisterBytes& state) const;

 private:
  std::uint32_t status_ = 0;
  std::uint32_t holding_ = 0;
  bool latched_ = false;
  host_port::IntrqPin pin_;
};

}  // namespace advsim::adv728x
