#include "advsim/stimuli/host/script/runner_module.hpp"

#include <utility>

namespace advsim {

ScriptRunnerModule::ScriptRunnerModule(const sc_core::sc_module_name& name, ScriptPlan plan)
    : I2cMasterPorts(name), plan_(std::move(plan)) {}

void ScriptRunnerModule::end_of_elaboration() {
  if (plan_.spi) plan_.spi->level = spi_level(name());
  runner_ = ScriptRunner(std::move(plan_), resolve_bindings());
}

Time ScriptRunnerModule::step(Time now) {
  runner_.set_miso(SPI_MISO.read());
  runner_.advance_to(now, bound_targets(), bound_spi_target());
  const Time next = step_master(now, runner_);
  drive_spi(runner_.spi_drive());
  const ScriptPinLevels& pins = runner_.pins();
  RESET.write(pins.reset);
  PWRDWN.write(pins.pwrdwn);
  ALSB.write(pins.alsb);
  DIAG1.write(pins.diag1);
  DIAG2.write(pins.diag2);
  if (std::exchange(finished_at_, runner_.finished_at()) != runner_.finished_at()) {
    finished_.notify(sc_core::SC_ZERO_TIME);
  }
  return next;
}

}  // namespace advsim
