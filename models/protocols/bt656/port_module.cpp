#include "advsim/models/protocols/bt656/port_module.hpp"

#include <algorithm>

namespace advsim {

namespace {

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
  if (!port.pins.empty() || !port.planned_pins().empty()) {
    if (!player_.attached()) player_.attach(bt656_levels::pins_of(out.pins));
    port.pins.drain([this](const Stamped<Bt656Bus>& edge) {
      player_.add({edge.time, bt656_levels::pack(edge.value)});
    });
    player_.take(port.planned_pins());
  }
  port.words.drain([&](const Stamped<Bt656Bus>& edge) { drive_word(edge.value, out); });
  out.tlm.forward(port.lines);
}

// Writing a signal costs more than comparing, and few change at each edge.
void Bt656Driver::drive_word(const Bt656Bus& bus, Bt656Outputs& out) {
  if (bus.llc != word_.llc) out.word.LLC.write(bus.llc);
  if (bus.data_driven != word_.data_driven) out.word.P_OE.write(bus.data_driven);
  if (bus.llc_driven != word_.llc_driven) out.word.LLC_OE.write(bus.llc_driven);
  if (bus.data != word_.data) out.word.P.write(bus.data);
  word_ = bus;
}

}  // namespace advsim
