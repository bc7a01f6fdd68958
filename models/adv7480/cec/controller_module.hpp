#pragma once

#include "advsim/models/adv7480/cec/controller.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

/// CecController in SystemC.
class CecControllerModule : public BlockModule {
 public:
  InPin<bool> CEC{"CEC", true};
  OutPin<bool> CEC_PULL{"CEC_PULL"};  ///< True pulls CEC low.

  In<Stamped<Adv7480Settings>> settings;
  Out<Stamped<Readback>> readback{"readback"};

  explicit CecControllerModule(const sc_core::sc_module_name& name);

 private:
  Time step(Time now) override;

  CecController block_;
};

}  // namespace advsim
