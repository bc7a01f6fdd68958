#include "testbenches/bt656/receiver_module.hpp"

namespace advsim {

namespace {

template <class Group>
Bt656Bus read_bus(const Group& group, std::uint32_t data) {
  const auto driven = [](const InPin<bool>& enable) { return !enable.bound() || enable.read(); };
  return {group.LLC.read(), static_cast<std::uint8_t>(data), driven(group.P_OE),
          driven(group.LLC_OE)};
}

}  // namespace

Bt656ReceiverModule::Bt656ReceiverModule(const sc_core::sc_module_name& name)
    : VideoReceiverModule(name), in{{"tlm", [this](const Bt656Line& line) {
                                       block_.put(line);
                                       wake_at(block_.next_event());
                                     }}} {
  for (auto* pin : {&in.word.LLC, &in.word.P_OE, &in.word.LLC_OE, &in.pins.LLC, &in.pins.P_OE,
                    &in.pins.LLC_OE}) {
    watch(*pin);
  }
  watch(in.word.P);
  for (auto& pin : in.pins.P) watch(pin);
}

Time Bt656ReceiverModule::step(Time now) {
  if (in.pins.LLC.bound()) {
    std::uint32_t data = 0;
    for (int bit = 0; bit < 8; ++bit) data |= (in.pins.P[bit].read() ? 1U : 0U) << bit;
    block_.put(Stamped<Bt656Bus>{now, read_bus(in.pins, data)});
  } else if (in.word.LLC.bound()) {
    block_.put(Stamped<Bt656Bus>{now, read_bus(in.word, in.word.P.read())});
  }
  return publish(block_, now);
}

}  // namespace advsim
