#include "advsim/models/adv7480/cec/controller_module.hpp"

namespace advsim {

CecControllerModule::CecControllerModule(const sc_core::sc_module_name& name)
    : BlockModule(name), settings("settings", [this](const Stamped<Adv7480Settings>& change) {
        block_.put(change);
        wake_at(block_.next_event());
      }) {
  watch(CEC);
}

Time CecControllerModule::step(Time now) {
  block_.sense(now, CEC.read());
  CEC_PULL.write(block_.pulls());
  readback.forward(block_.readback);
  report(block_.findings);
  return block_.next_event();
}

}  // namespace advsim
