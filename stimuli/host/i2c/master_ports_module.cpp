#include "advsim/stimuli/host/i2c/master_ports_module.hpp"

#include "advsim/models/core/input_error.hpp"

namespace advsim {

I2cMasterPorts::I2cMasterPorts(const sc_core::sc_module_name& name) : BlockModule(name) {
  watch(SCLK);
  watch(SDATA);
}

Level I2cMasterPorts::resolve_bindings() {
  for (int i = 0; i < targets.size(); ++i) bound_targets_.push_back(targets[i]);
  const int pins = SCLK.size() + SDATA.size() + SCLK_PULL.size() + SDATA_PULL.size();
  if (pins == 0) return Level::tlm;
  if (pins != 4 || !bound_targets_.empty()) {
    throw InputError(name(), "bind either targets, or all of SCLK, SDATA, SCLK_PULL, SDATA_PULL");
  }
  return Level::pins;
}

}  // namespace advsim
