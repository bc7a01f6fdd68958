#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/fault.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/i2c/target.hpp"

namespace advsim::host_port {

/// The faults of a control port's I2C slave. All are model-defined.
///
/// `i2c_nack` refuses a byte, which then does not act. `amount` is its place in a message to the
/// chip: 0 the address, 1 the subaddress, 2 the first data byte, and so on.
///
/// `sda_stuck` holds SDATA low from a START on, as a slave that is out of step does. `amount` is
/// the clock pulses after which it lets go, 8 at least; a reset frees it too.
class I2cFaults {
 public:
  /// Ignores the other kinds.
  void inject(const Fault& fault);

  // Each is true if a fault strikes.
  bool refuses_address(Time now, std::uint8_t device, Outbox<Finding>& findings);
  bool refuses_byte(Time now, Outbox<Finding>& findings);
  bool jams_sdata(Time now, I2cCue cue, Outbox<Finding>& findings);

  void release_sdata() { falls_left_ = 0; }

 private:
  struct Planned {
    Fault fault;
    bool struck = false;
  };

  const Fault* strike(Time now, FaultKind kind);
  bool refuses(Time now, Outbox<Finding>& findings);

  std::vector<Planned> planned_;
  std::uint8_t device_ = 0;
  std::int64_t place_ = 0;
  std::int64_t falls_left_ = 0;
};

}  // namespace advsim::host_port
