#pragma once

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/models/protocols/i2c/target_module.hpp"
#include "advsim/stimuli/host/i2c/master.hpp"

namespace advsim {

/// The bus side of a module that holds an I2C master. Bind either `targets`, for `tlm` level, or
/// the four pins, as I2cBusModule::attach_master() does.
class I2cMasterPorts : public BlockModule {
 public:
  sc_core::sc_port<I2cTargetIf, 0, sc_core::SC_ZERO_OR_MORE_BOUND> targets{"targets"};

  InPin<bool> SCLK{"SCLK", true};
  InPin<bool> SDATA{"SDATA", true};
  OutPin<bool> SCLK_PULL{"SCLK_PULL"};    ///< True pulls SCLK low.
  OutPin<bool> SDATA_PULL{"SDATA_PULL"};  ///< True pulls SDATA low.

  Out<I2cRecord> records{"records"};

 protected:
  explicit I2cMasterPorts(const sc_core::sc_module_name& name);

  /// Call once, at the end of elaboration. Throws InputError for a mixture of the two levels.
  Level resolve_bindings();
  const I2cTargets& bound_targets() const { return bound_targets_; }

  /// Steps an I2cMaster, or a block with the same bus side, and returns its next event.
  template <class Block>
  Time step_master(Time now, Block& block) {
    block.advance_to(now, bound_targets_);
    block.sense(now, {SCLK.read(), SDATA.read()});
    SCLK_PULL.write(!block.drive().sclk);
    SDATA_PULL.write(!block.drive().sdata);
    records.forward(block.records);
    report(block.findings);
    return block.next_event();
  }

 private:
  I2cTargets bound_targets_;
};

}  // namespace advsim
