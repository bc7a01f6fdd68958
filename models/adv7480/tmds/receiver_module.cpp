#include "advsim/models/adv7480/tmds/receiver_module.hpp"

#include <utility>

#include "advsim/models/core/probes_module.hpp"

namespace advsim {

TmdsReceiverModule::TmdsReceiverModule(const sc_core::sc_module_name& name,
                                       const TmdsReceiverOptions& options)
    : BlockModule(name),
      rx([this](const TmdsRun& run) {
        block_.put(now(), run);
        after_input();
      }),
      settings("settings",
               [this](const Stamped<Adv7480Settings>& change) {
                 block_.put(change);
                 after_input();
               }),
      block_(options) {
  hdcp_port.bind(ddc_bus_);
  // Processes of their own, since they run for every edge.
  SC_HAS_PROCESS(TmdsReceiverModule);
  SC_METHOD(on_word_clock);
  watch(rx.word.RXC);
  SC_METHOD(on_pins);
  for (InPin<bool>* pin : rx.pins.bits()) watch(*pin);
}

void TmdsReceiverModule::on_word_clock() {
  if (!rx.word.RXC.read()) return;
  block_.put(now(), rx.word.word.read());
  after_input();
}

void TmdsReceiverModule::on_pins() {
  const TmdsPins<InPin>& pins = rx.pins;
  if (!pins.RXCP.bound()) return;
  const auto pair = [](const InPin<bool>& p, const InPin<bool>& n) {
    return p.read() && !n.read();
  };
  block_.put(now(), TmdsLevels{pair(pins.RXCP, pins.RXCN),
                               {pair(pins.RX0P, pins.RX0N), pair(pins.RX1P, pins.RX1N),
                                pair(pins.RX2P, pins.RX2N)}});
  after_input();
}

void TmdsReceiverModule::after_input() {
  const Time next = block_.next_event();
  if (next >= next_step_) return;
  next_step_ = next;
  wake_at(next);
}

std::vector<Probe> TmdsReceiverModule::probes() const {
  return {probe("line", 12, since_vsync_), probe("active", 1, active_),
          probe("second_field", 1, second_field_), probe("vic", 8, vic_)};
}

Time TmdsReceiverModule::step(Time now) {
  block_.advance_to(now);
  block_.lines.drain([this](hdmi::Line&& line) {
    since_vsync_ = line.since_vsync;
    active_ = line.row >= 0;
    second_field_ = line.second_field;
    vic_ = line.pixels.vic;
    lines.put(line);
    block_.recycle(std::move(line));
  });
  events.forward(block_.events);
  readback.forward(block_.readback);
  report(block_.findings);
  next_step_ = block_.next_event();
  return next_step_;
}

}  // namespace advsim
