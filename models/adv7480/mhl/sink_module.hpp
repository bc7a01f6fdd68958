#pragma once

#include "advsim/models/adv7480/mhl/sink.hpp"
#include "advsim/models/core/block_module.hpp"
#include "advsim/models/protocols/i2c/target_module.hpp"
#include "advsim/models/protocols/mhl/ports_module.hpp"

namespace advsim {

/// MhlSink in SystemC.
class MhlSinkModule : public BlockModule {
 public:
  /// The pair reads as 1 while P is high and N low, so a single-ended driver may leave N unbound.
  MhlInputs rx;
  In<Stamped<Adv7480Settings>> settings;
  /// Bind it to each slave that a source may reach over CBUS.
  sc_core::sc_port<I2cTargetIf, 0, sc_core::SC_ZERO_OR_MORE_BOUND> ddc{"ddc"};
  Out<TmdsRun> runs{"runs"};
  Out<Stamped<Readback>> readback{"readback"};

  explicit MhlSinkModule(const sc_core::sc_module_name& name);

 private:
  void end_of_elaboration() override;
  Time step(Time now) override;
  void on_word();
  void on_pins();
  template <class Signal>
  void take(const Signal& signal);
  void after_input();

  MhlSink block_;
  mhl::DdcTargets targets_;
  Time next_step_ = 0;
};

}  // namespace advsim
