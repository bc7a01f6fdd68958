#include "advsim/models/adv7480/mhl/sink_module.hpp"

namespace advsim {

template <class Signal>
void MhlSinkModule::take(const Signal& signal) {
  block_.put(now(), signal);
  runs.forward(block_.runs);
  after_input();
}

MhlSinkModule::MhlSinkModule(const sc_core::sc_module_name& name)
    : BlockModule(name),
      rx([this](const MhlRun& run) { take(run); }),
      settings("settings", [this](const Stamped<Adv7480Settings>& change) {
        block_.put(change);
        after_input();
      }) {
  watch(rx.CD_SENSE);
  watch(rx.CBUS);
  // Processes of their own, since they run for every edge.
  SC_HAS_PROCESS(MhlSinkModule);
  SC_METHOD(on_word);
  watch(rx.word.clock);
  watch(rx.word.strobe);
  SC_METHOD(on_pins);
  watch(rx.pins.RX0_CM);
  watch(rx.pins.RX0P);
  watch(rx.pins.RX0N);
}

void MhlSinkModule::end_of_elaboration() {
  for (int i = 0; i < ddc.size(); ++i) targets_.push_back(ddc[i]);
}

void MhlSinkModule::on_word() {
  take(MhlWord{rx.word.clock.read(), rx.word.strobe.read(), rx.word.character.read()});
}

void MhlSinkModule::on_pins() {
  take(MhlLevels{rx.pins.RX0_CM.read(), rx.pins.RX0P.read() && !rx.pins.RX0N.read()});
}

void MhlSinkModule::after_input() {
  const bool news = !block_.readback.empty() || !block_.findings.empty();
  const Time next = news ? now() : block_.next_event();
  if (next >= next_step_) return;
  next_step_ = next;
  wake_at(next);
}

Time MhlSinkModule::step(Time now) {
  block_.advance_to(now, targets_);
  block_.set_cd_sense(now, rx.CD_SENSE.read());
  block_.set_cbus(now, rx.CBUS.read());
  rx.CBUS_PULL.write(block_.drive().low);
  rx.CBUS_1K.write(block_.drive().pull_down);
  runs.forward(block_.runs);
  readback.forward(block_.readback);
  report(block_.findings);
  next_step_ = block_.next_event();
  return next_step_;
}

}  // namespace advsim
