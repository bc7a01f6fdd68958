#pragma once

#include <string>

#include "advsim/stimuli/host/script/runner.hpp"

namespace advsim {

/// The data sheet's power-up and then the plan's scripts, as a $readmemh file for
/// rtl_stubs/soc/advsim_i2c_master.sv. Throws InputError for what that master cannot do: a voltage
/// on a DIAG pin, or SPI.
std::string rom_text(const ScriptPlan& plan);

}  // namespace advsim
