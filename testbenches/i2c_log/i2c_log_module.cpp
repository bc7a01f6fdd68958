#include "testbenches/i2c_log/i2c_log_module.hpp"

namespace advsim {

I2cLogModule::I2cLogModule(const sc_core::sc_module_name& name, Part part, std::ostream& stream)
    : BlockModule(name),
      records("records",
              [this, &stream](const I2cRecord& record) { stream << log_.line(record) << '\n'; }),
      log_(part, false) {
  watch(RESET);
  watch(ALSB);
}

Time I2cLogModule::step(Time /*now*/) {
  if (!RESET.read()) log_.reset();
  log_.set_alsb(ALSB.read());
  return never;
}

}  // namespace advsim
