#include "advsim/testbenches/frontends/hdl/i2c_pins.hpp"

#include "advsim/models/protocols/i2c/target.hpp"

namespace advsim::dpi {

void I2cPins::sense(Time now, I2cLines lines, bool reset_pin, I2cTarget& target) {
  if (!reset_pin && !in_reset_) slave.reset();
  in_reset_ = !reset_pin;
  TargetInReset silent(target);
  slave.sense(now, lines, in_reset_ ? silent : target);
}

}  // namespace advsim::dpi
