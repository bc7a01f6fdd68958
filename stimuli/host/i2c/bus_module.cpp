#include "advsim/stimuli/host/i2c/bus_module.hpp"

#include <string>

namespace advsim {

I2cBusModule::I2cBusModule(const sc_core::sc_module_name& name) : sc_module(name) {
  SC_HAS_PROCESS(I2cBusModule);
  SC_METHOD(resolve);
  sensitive << sclk_pulls_ << sdata_pulls_;
}

sc_core::sc_signal<bool>& I2cBusModule::add_pull(Pulls& pulls) {
  const std::string stem = std::string(basename()) + "_pull";
  sc_core::sc_signal<bool>& signal =
      signals_.emplace_back(sc_core::sc_gen_unique_name(stem.c_str()));
  pulls(signal);
  return signal;
}

void I2cBusModule::resolve() {
  const auto released = [](Pulls& pulls) {
    for (int i = 0; i < pulls.size(); ++i) {
      if (pulls[i]->read()) return false;
    }
    return true;
  };
  SCLK.write(released(sclk_pulls_));
  SDATA.write(released(sdata_pulls_));
}

}  // namespace advsim
