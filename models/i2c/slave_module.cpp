#include "models/i2c/slave_module.hpp"

namespace advsim {

namespace {

class TargetInReset : public I2cTarget {
 public:
  explicit TargetInReset(I2cTarget& target) : target_(target) {}

  bool select(Time now, std::uint8_t address_byte) override {
    target_.select(now, address_byte);
    return false;
  }
  bool write(Time /*now*/, std::uint8_t /*byte*/) override { return false; }
  std::uint8_t read(Time /*now*/) override { return 0xFF; }
  void stop(Time now) override { target_.stop(now); }

 private:
  I2cTarget& target_;
};

}  // namespace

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
