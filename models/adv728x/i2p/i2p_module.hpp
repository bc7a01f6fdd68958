#pragma once

#include "advsim/models/adv728x/i2p/i2p.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

/// Passes on the one or two lines that each line gives, in the instant that it arrives.
class I2pModule : public BlockModule {
 public:
  In<Stamped<CoreSettings>> settings;
  In<VideoLine> in;
  Out<VideoLine> out{"out"};

  explicit I2pModule(const sc_core::sc_module_name& name);

 private:
  Time step(Time now) override;

  I2p block_;
};

}  // namespace advsim
