#pragma once

#include "advsim/stimuli/host/i2c/master_ports_module.hpp"
#include "advsim/stimuli/host/script/runner.hpp"
#include "advsim/stimuli/host/spi/master_ports_module.hpp"

namespace advsim {

/// Powers a chip up and runs scripts on it, at the level at which each bus side is bound.
class ScriptRunnerModule : public I2cMasterPorts, public SpiMasterPorts {
 public:
  OutPin<bool> RESET{"RESET"};
  OutPin<bool> PWRDWN{"PWRDWN"};
  OutPin<bool> ALSB{"ALSB"};
  OutPin<double> DIAG1{"DIAG1"};  ///< Volts.
  OutPin<double> DIAG2{"DIAG2"};

  ScriptRunnerModule(const sc_core::sc_module_name& name, ScriptPlan plan);

  /// When the last script ended; `never` until then.
  Time finished_at() const { return finished_at_; }
  const sc_core::sc_event& finished_event() const { return finished_; }

 private:
  void end_of_elaboration() override;
  Time step(Time now) override;

  ScriptPlan plan_;
  ScriptRunner runner_{ScriptPlan{}};
  Time finished_at_ = never;
  sc_core::sc_event finished_;
};

}  // namespace advsim
