#pragma once

#include <functional>
#include <utility>

#include "advsim/models/protocols/i2c/target.hpp"

namespace advsim {

/// Stands in front of a target, and shows an onlooker each byte.
template <class Interface = I2cTarget>
class I2cTap : public Interface {
 public:
  using Show = std::function<void(const I2cAccess&)>;

  I2cTap& around(I2cTarget& target, Show show) {
    target_ = &target;
    show_ = std::move(show);
    return *this;
  }

  bool select(Time now, std::uint8_t byte) override {
    return shown({now, Kind::select, byte, target_->select(now, byte)}).ack;
  }
  bool write(Time now, std::uint8_t byte) override {
    return shown({now, Kind::write, byte, target_->write(now, byte)}).ack;
  }
  std::uint8_t read(Time now) override { return shown({now, Kind::read, target_->read(now)}).byte; }
  void stop(Time now) override {
    target_->stop(now);
    show_({now, Kind::stop});
  }
  bool jams_sdata(Time now, I2cCue cue) override { return target_->jams_sdata(now, cue); }

 private:
  using Kind = I2cAccess::Kind;

  I2cAccess shown(const I2cAccess& access) {
    show_(access);
    return access;
  }

  I2cTarget* target_ = nullptr;
  Show show_;
};

}  // namespace advsim
