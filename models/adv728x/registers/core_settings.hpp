#pragma once

#include "advsim/models/adv728x/registers/registers.hpp"

namespace advsim {

/// What the SDP, the VDP and the I2P take from the control port.
struct CoreSettings {
  bool in_reset = false;  ///< The RESET pin is low or a soft reset is running: forget all state.
  bool powered = false;   ///< The core's clock runs: neither reset nor power-down.
  adv728x::Registers registers;
};

}  // namespace advsim
