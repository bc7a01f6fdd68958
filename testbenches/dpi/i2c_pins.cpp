#include "testbenches/dpi/i2c_pins.hpp"

namespace advsim::dpi {

namespace {

/// Acknowledges nothing, yet lets the chip say why.
class SilentTarget : public I2cTarget {
 public:
  explicit SilentTarget(I2cTarget& target) : target_(target) {}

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

void I2cPins::sense(Time now, I2cLines lines, bool reset_pin, I2cTarget& target) {
  if (!reset_pin && !in_reset_) slave.reset();
  in_reset_ = !reset_pin;
  SilentTarget silent(target);
  slave.sense(now, lines, in_reset_ ? silent : target);
}

}  // namespace advsim::dpi
