#pragma once

#include <systemc>

#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/protocols/i2c/tap.hpp"
#include "advsim/models/protocols/i2c/target_module.hpp"

namespace advsim {

/// I2cTap in SystemC.
class I2cTapModule : public sc_core::sc_module {
 public:
  sc_core::sc_export<I2cTargetIf> bus{"bus"};
  sc_core::sc_port<I2cTargetIf> target{"target"};
  Out<I2cAccess> tap{"tap"};

  explicit I2cTapModule(const sc_core::sc_module_name& name) : sc_module(name) { bus.bind(block_); }

 private:
  void end_of_elaboration() override {
    block_.around(*target[0], [this](const I2cAccess& access) { tap.put(access); });
  }

  I2cTap<I2cTargetIf> block_;
};

}  // namespace advsim
