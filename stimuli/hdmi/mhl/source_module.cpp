#include "advsim/stimuli/hdmi/mhl/source_module.hpp"

#include <utility>

namespace advsim {

MhlSourceModule::MhlSourceModule(const sc_core::sc_module_name& name, MhlSource source)
    : BlockModule(name), source_(std::move(source)) {
  watch(tx.CBUS);
  watch(rx_sense);
}

void MhlSourceModule::end_of_elaboration() {
  serial_ = tx.pins.RX0_CM.bound() || tx.pins.RX0P.bound() || tx.pins.RX0N.bound();
  const bool word = tx.word.clock.bound() || tx.word.strobe.bound() || tx.word.character.bound();
  if (serial_ || word) source_.set_level(serial_ ? Level::pins : Level::word);
}

void MhlSourceModule::act(const std::function<void(MhlSource&)>& action) {
  if (sc_core::sc_start_of_simulation_invoked()) {
    source_.advance_to(now());
    wake_at(now());
  }
  action(source_);
}

Time MhlSourceModule::step(Time time) {
  source_.advance_to(time);
  source_.set_cbus(time, tx.CBUS.read());
  source_.set_rx_sense(time, rx_sense.read());
  const mhl::Drive drive = source_.drive();
  tx.CD_SENSE.write(source_.cd_sense());
  tx.CBUS_PULL.write(drive.low);
  tx.CBUS_HIGH.write(drive.high);
  tx.CBUS_PULL_UP.write(drive.pull_up);
  if (serial_) {
    tx.pins.RX0_CM.write(source_.levels().clock);
    tx.pins.RX0P.write(source_.levels().data);
    tx.pins.RX0N.write(!source_.levels().data);
  } else {
    tx.word.clock.write(source_.word().clock);
    tx.word.strobe.write(source_.word().strobe);
    tx.word.character.write(source_.word().character);
  }
  tx.tlm.forward(source_.runs);
  records.forward(source_.records);
  commands.forward(source_.commands);
  replies.forward(source_.replies);
  report(source_.findings);
  return source_.next_event();
}

}  // namespace advsim
