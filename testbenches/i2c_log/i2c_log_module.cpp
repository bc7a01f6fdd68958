#include "testbenches/i2c_log/i2c_log_module.hpp"

#include <utility>

namespace advsim {

I2cLogModule::I2cLogModule(const sc_core::sc_module_name& name, I2cLog log, std::ostream& stream)
    : BlockModule(name),
      records("records",
              [this, &stream](const I2cRecord& record) { stream << log_.line(record) << '\n'; }),
      log_(std::move(log)) {
  watch(RESET);
  watch(ALSB);
}

Time I2cLogModule::step(Time /*now*/) {
  if (!RESET.read()) log_.reset();
  log_.set_alsb(ALSB.read());
  return never;
}

}  // namespace advsim
