#pragma once

#include <functional>
#include <utility>

#include "advsim/models/protocols/i2c/target_module.hpp"

namespace advsim::host_port {

/// Offers a block's I2cTarget to SystemC. `wake` has its module pass on what each call leads to.
class WakingTarget : public I2cTargetIf {
 public:
  WakingTarget(I2cTarget& target, std::function<void(Time)> wake)
      : target_(target), wake_(std::move(wake)) {}

  bool select(Time now, std::uint8_t byte) override { return woken(now).select(now, byte); }
  bool write(Time now, std::uint8_t byte) override { return woken(now).write(now, byte); }
  std::uint8_t read(Time now) override { return woken(now).read(now); }
  void stop(Time now) override { woken(now).stop(now); }
  bool jams_sdata(Time now, I2cCue cue) override { return woken(now).jams_sdata(now, cue); }

 private:
  I2cTarget& woken(Time now) {
    wake_(now);
    return target_;
  }

  I2cTarget& target_;
  std::function<void(Time)> wake_;
};

}  // namespace advsim::host_port
