#include "advsim/models/protocols/i2c/slave_module.hpp"

#include "advsim/models/protocols/i2c/target.hpp"

namespace advsim {

I2cSlaveModule::I2cSlaveModule(const sc_core::sc_module_name& name) : BlockModule(name) {
  watch(SCLK);
  watch(SDATA);
  watch(RESET);
}

Time I2cSlaveModule::step(Time now) {
  if (!RESET.read() && !in_reset_) slave_.reset();
  in_reset_ = !RESET.read();

  I2cTarget& awake = *target[0];
  TargetInReset silent(awake);
  slave_.sense(now, {SCLK.read(), SDATA.read()}, in_reset_ ? silent : awake);
  SDATA_PULL.write(slave_.pulls_sdata());
  report(slave_.findings);
  return slave_.next_event();
}

}  // namespace advsim
