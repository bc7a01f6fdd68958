#pragma once

#include <systemc>

#include "advsim/models/protocols/hdcp/shared_ddc.hpp"
#include "advsim/models/protocols/i2c/target_module.hpp"

namespace advsim {

/// SharedDdc in SystemC. Bind a master, or an I2cSlaveModule for pins, to `ddc`.
class SharedDdcModule : public sc_core::sc_module, private I2cTargetIf {
 public:
  sc_core::sc_port<I2cTargetIf> edid{"edid"};
  sc_core::sc_port<I2cTargetIf> hdcp{"hdcp"};
  sc_core::sc_export<I2cTargetIf> ddc{"ddc"};

  explicit SharedDdcModule(const sc_core::sc_module_name& name) : sc_module(name) {
    ddc.bind(*this);
  }

 private:
  SharedDdc both() { return {*edid[0], *hdcp[0]}; }

  bool select(Time now, std::uint8_t byte) override { return both().select(now, byte); }
  bool write(Time now, std::uint8_t byte) override { return both().write(now, byte); }
  std::uint8_t read(Time now) override { return both().read(now); }
  void stop(Time now) override { both().stop(now); }
};

}  // namespace advsim
