#pragma once

#include "models/i2c/target.hpp"

namespace advsim {

/// Acknowledges nothing, yet lets the chip say why.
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

}  // namespace advsim
