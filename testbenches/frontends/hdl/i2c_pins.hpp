#pragma once

#include "advsim/models/protocols/i2c/slave.hpp"

namespace advsim::dpi {

/// An I2C slave's two pins, with the chip's RESET, which silences it.
class I2cPins {
 public:
  /// Call it when a pin has changed, and at each event.
  void sense(Time now, I2cLines lines, bool reset_pin, I2cTarget& target);
  Time next_event() const { return slave.next_event(); }

  I2cSlave slave;

 private:
  bool in_reset_ = false;
};

}  // namespace advsim::dpi
