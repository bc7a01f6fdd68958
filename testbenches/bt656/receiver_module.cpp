#include "testbenches/bt656/receiver_module.hpp"

namespace advsim {

Bt656ReceiverModule::Bt656ReceiverModule(const sc_core::sc_module_name& name)
    : VideoReceiverModule(name), in{{"tlm", [this](const Bt656Line& line) {
                                       block_.put(line);
                                       wake_at(block_.next_event());
                                     }}} {
  in.for_each_pin([this](sc_core::sc_port_base& pin) { watch(pin); });
}

Time Bt656ReceiverModule::step(Time now) {
  if (in.level() != Level::tlm) block_.put(Stamped<Bt656Bus>{now, in.read()});
  return publish(block_, now);
}

}  // namespace advsim
