#pragma once

#include <systemc>

#include "advsim/models/protocols/spi/bus.hpp"

namespace advsim {

/// SpiTarget as a SystemC interface: an SPI bus at `tlm` level.
class SpiTargetIf : public SpiTarget, public virtual sc_core::sc_interface {};

}  // namespace advsim
