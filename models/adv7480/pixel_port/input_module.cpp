#include "advsim/models/adv7480/pixel_port/input_module.hpp"

namespace advsim {

PixelInputModule::PixelInputModule(const sc_core::sc_module_name& name)
    : BlockModule(name),
      settings("settings", [this](const Stamped<Adv7480Settings>& change) { block_.put(change); }),
      in{{"tlm", [this](const Bt656Line& line) {
            block_.put(line);
            wake_at(block_.next_event());
          }}} {
  in.for_each_pin([this](sc_core::sc_port_base& pin) { watch(pin); });
}

Time PixelInputModule::step(Time time) {
  const Level level = in.level();
  if (level != Level::tlm) block_.put({time, in.read()}, level);
  block_.advance_to(time);
  lines.forward(block_.lines);
  report(block_.findings);
  return block_.next_event();
}

}  // namespace advsim
