#pragma once

#include <systemc>

#include "advsim/models/protocols/i2c/target.hpp"

namespace advsim {

/// I2cTarget as a SystemC interface: an I2C bus at `tlm` level.
class I2cTargetIf : public I2cTarget, public virtual sc_core::sc_interface {};

}  // namespace advsim
