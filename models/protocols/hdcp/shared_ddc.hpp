#pragma once

#include "advsim/models/protocols/i2c/target.hpp"

namespace advsim {

/// The EDID and HDCP ports as the one slave behind a sink's DDC pads. Both see every call, and
/// each must ignore those that follow the other's address.
class SharedDdc : public I2cTarget {
 public:
  SharedDdc(I2cTarget& edid, I2cTarget& hdcp) : edid_(&edid), hdcp_(&hdcp) {}

  bool select(Time now, std::uint8_t address_byte) override {
    const bool edid_ack = edid_->select(now, address_byte);
    return hdcp_->select(now, address_byte) || edid_ack;
  }
  bool write(Time now, std::uint8_t byte) override {
    const bool edid_ack = edid_->write(now, byte);
    return hdcp_->write(now, byte) || edid_ack;
  }
  std::uint8_t read(Time now) override { return edid_->read(now) & hdcp_->read(now); }
  void stop(Time now) override {
    edid_->stop(now);
    hdcp_->stop(now);
  }

 private:
  I2cTarget* edid_;
  I2cTarget* hdcp_;
};

}  // namespace advsim
