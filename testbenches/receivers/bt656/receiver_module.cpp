#include "advsim/testbenches/receivers/bt656/receiver_module.hpp"

#include "advsim/models/protocols/bt656/pin_levels.hpp"

namespace advsim {

Bt656ReceiverModule::Bt656ReceiverModule(const sc_core::sc_module_name& name)
    : VideoReceiverModule(name),
      in{{"tlm",
          [this](const Bt656Line& line) {
            block_.put(line);
            wake_at(block_.next_event());
          }}},
      pins_("pin_recorder", bt656_levels::pins_of(in.pins), in.pins.LLC,
            [this] { wake_at(now() + pin_batch); }) {
  pins_.pull_up(bt656_levels::data_driven | bt656_levels::llc_driven);
  for (InPin<bool>* pin : {&in.word.LLC, &in.word.P_OE, &in.word.LLC_OE}) watch(*pin);
  watch(in.word.P);
}

Time Bt656ReceiverModule::step(Time now) {
  const Level level = in.level();
  if (level == Level::word) block_.put(Stamped<Bt656Bus>{now, in.read()});
  if (level == Level::pins) block_.put(pins_.take());
  return publish(block_, now);
}

}  // namespace advsim
