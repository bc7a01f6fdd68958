#include "advsim/stimuli/hdmi/mhl/cable_module.hpp"

#include <initializer_list>

#include "advsim/models/protocols/hdmi/symbols.hpp"
#include "advsim/models/protocols/mhl/cbus/line.hpp"

namespace advsim {

MhlCable::MhlCable(const sc_core::sc_module_name& name) : sc_module(name) {
  SC_HAS_PROCESS(MhlCable);
  SC_METHOD(resolve);
  sensitive << source_low_ << source_high_ << source_pull_up_ << sink_low_ << sink_1k_;
}

void MhlCable::resolve() {
  CBUS.write(
      mhl::line_level({source_low_.read(), source_high_.read(), source_pull_up_.read(), false},
                      {sink_low_.read(), false, false, sink_1k_.read()}));
}

void MhlCable::connect(MhlOutputs& from, MhlInputs& to, Level level) {
  level_ = level;
  join(CD_SENSE, from.CD_SENSE, to.CD_SENSE);
  join(CBUS, from.CBUS, to.CBUS);
  from.CBUS_PULL(source_low_);
  from.CBUS_HIGH(source_high_);
  from.CBUS_PULL_UP(source_pull_up_);
  to.CBUS_PULL(sink_low_);
  to.CBUS_1K(sink_1k_);
  if (level == Level::tlm) {
    from.tlm.bind(to.tlm);
  } else if (level == Level::word) {
    join(word.clock, from.word.clock, to.word.clock);
    join(word.strobe, from.word.strobe, to.word.strobe);
    join(word.character, from.word.character, to.word.character);
  } else {
    join(pins.RX0_CM, from.pins.RX0_CM, to.pins.RX0_CM);
    join(pins.RX0P, from.pins.RX0P, to.pins.RX0P);
    join(pins.RX0N, from.pins.RX0N, to.pins.RX0N);
  }
}

void MhlCable::trace(sc_core::sc_trace_file* file) const {
  const auto add = [file](std::initializer_list<const Wire<bool>*> wires) {
    for (const Wire<bool>* wire : wires) wire->trace_as(file, wire->basename());
  };
  add({&CD_SENSE, &CBUS});
  if (level_ == Level::pins) add({&pins.RX0_CM, &pins.RX0P, &pins.RX0N});
  if (level_ != Level::word) return;
  add({&word.clock, &word.strobe});
  word.character.trace_as(file, word.character.basename(), hdmi::character_bits);
}

}  // namespace advsim
