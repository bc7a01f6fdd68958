#pragma once

#include <systemc>

#include "models/base/ports_module.hpp"
#include "models/i2c/access.hpp"
#include "models/i2c/target_module.hpp"

namespace advsim {

/// Stands in front of a target, and shows trackers each byte.
class I2cTapModule : public sc_core::sc_module, private I2cTargetIf {
 public:
  sc_core::sc_export<I2cTargetIf> bus{"bus"};
  sc_core::sc_port<I2cTargetIf> target{"target"};
  Out<I2cAccess> tap{"tap"};

  explicit I2cTapModule(const sc_core::sc_module_name& name) : sc_module(name) { bus.bind(*this); }

 private:
  using Kind = I2cAccess::Kind;

  bool select(Time now, std::uint8_t byte) override {
    return shown({now, Kind::select, byte, target->select(now, byte)}).ack;
  }
  bool write(Time now, std::uint8_t byte) override {
    return shown({now, Kind::write, byte, target->write(now, byte)}).ack;
  }
  std::uint8_t read(Time now) override { return shown({now, Kind::read, target->read(now)}).byte; }
  void stop(Time now) override {
    target->stop(now);
    tap.put({now, Kind::stop});
  }
  bool jams_sdata(Time now, I2cCue cue) override { return target->jams_sdata(now, cue); }

  I2cAccess shown(const I2cAccess& access) {
    tap.put(access);
    return access;
  }
};

}  // namespace advsim
