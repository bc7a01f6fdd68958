#pragma once

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/protocols/i2c/slave.hpp"
#include "advsim/models/protocols/i2c/target_module.hpp"

namespace advsim {

/// Puts an I2cTargetIf on a pair of wires.
class I2cSlaveModule : public BlockModule, public MarginSource {
 public:
  InPin<bool> SCLK{"SCLK", true};
  InPin<bool> SDATA{"SDATA", true};
  OutPin<bool> SDATA_PULL{"SDATA_PULL"};  ///< True pulls SDATA low.
  /// Active low. While it is low nothing is acknowledged, but the target still sees each address,
  /// as it does at `tlm` level, and can say why it is silent.
  InPin<bool> RESET{"RESET", true};
  sc_core::sc_port<I2cTargetIf> target{"target"};

  explicit I2cSlaveModule(const sc_core::sc_module_name& name);

  void add_margins(MarginLog& log) const override { slave_.add_margins(log); }

 private:
  Time step(Time now) override;

  I2cSlave slave_;
  bool in_reset_ = false;
};

}  // namespace advsim
