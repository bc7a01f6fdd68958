#pragma once

#include <ostream>

#include "models/base/block_module.hpp"
#include "testbenches/i2c_log/i2c_log.hpp"

namespace advsim {

/// Writes a line for each record to a stream, which must outlive it.
class I2cLogModule : public BlockModule {
 public:
  In<I2cRecord> records;
  InPin<bool> RESET{"RESET", true};  ///< The chip's, active low.
  InPin<bool> ALSB{"ALSB", false};

  I2cLogModule(const sc_core::sc_module_name& name, I2cLog log, std::ostream& stream);
  I2cLogModule(const sc_core::sc_module_name& name, Part part, std::ostream& stream)
      : I2cLogModule(name, I2cLog(part, false), stream) {}

 private:
  Time step(Time now) override;

  I2cLog log_;
};

}  // namespace advsim
