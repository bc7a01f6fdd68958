#include "models/bt656/port_module.hpp"

#include <algorithm>

namespace advsim {

namespace {

// Writing a signal costs more than comparing, and few change at each edge.
template <class Group>
void drive_control(Group& group, const Bt656Bus& before, const Bt656Bus& bus) {
  if (bus.llc != before.llc) group.LLC.write(bus.llc);
  if (bus.data_driven != before.data_driven) group.P_OE.write(bus.data_driven);
  if (bus.llc_driven != before.llc_driven) group.LLC_OE.write(bus.llc_driven);
}

template <class Group>
bool control_bound(const Group& group) {
  return group.LLC.bound() || group.P_OE.bound() || group.LLC_OE.bound();
}

}  // namespace

Bt656PortModule::Bt656PortModule(const sc_core::sc_module_name& name, SeededCorner corner)
    : BlockModule(name),
      video("video",
            [this](const VideoLine& line) {
              block_.put(line);
              wake_at(block_.next_event());
            }),
      settings("settings",
               [this](const Stamped<Bt656Settings>& change) {
                 block_.put(change);
                 wake_at(block_.next_event());
               }),
      block_(corner) {}

void Bt656PortModule::end_of_elaboration() { Bt656Driver::watch(out, block_); }

Time Bt656PortModule::step(Time now) {
  block_.advance_to(now);
  driver_.drive(block_, out);
  report(block_.findings);
  return block_.next_event();
}

void Bt656Driver::watch(const Bt656Outputs& out, Bt656Port& port) {
  const auto bound = [](const OutPin<bool>& pin) { return pin.bound(); };
  if (out.tlm.bound()) port.watch(Level::tlm);
  if (control_bound(out.word) || out.word.P.bound()) port.watch(Level::word);
  if (control_bound(out.pins) || std::any_of(out.pins.P.begin(), out.pins.P.end(), bound)) {
    port.watch(Level::pins);
  }
}

void Bt656Driver::drive(Bt656Port& port, Bt656Outputs& out) {
  port.pins.drain([&](const Stamped<Bt656Bus>& edge) { drive_pins(edge.value, out); });
  port.words.drain([&](const Stamped<Bt656Bus>& edge) { drive_word(edge.value, out); });
  out.tlm.forward(port.lines);
}

void Bt656Driver::drive_word(const Bt656Bus& bus, Bt656Outputs& out) {
  drive_control(out.word, word_, bus);
  if (bus.data != word_.data) out.word.P.write(bus.data);
  word_ = bus;
}

void Bt656Driver::drive_pins(const Bt656Bus& bus, Bt656Outputs& out) {
  drive_control(out.pins, pins_, bus);
  for (unsigned changed = bus.data ^ pins_.data; changed != 0; changed &= changed - 1) {
    const int bit = __builtin_ctz(changed);
    out.pins.P[bit].write((bus.data >> bit & 1) != 0);
  }
  pins_ = bus;
}

}  // namespace advsim
