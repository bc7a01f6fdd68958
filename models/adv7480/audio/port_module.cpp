#include "advsim/models/adv7480/audio/port_module.hpp"

namespace advsim {

namespace {

bool bus_bound(const I2sPins<OutPin>& group) {
  return group.I2S_SCLK.bound() || group.I2S_LRCLK.bound() || group.I2S_SDATA.bound() ||
         group.I2S_OE.bound();
}

void drive_bus(I2sPins<OutPin>& group, Outbox<Stamped<I2sBus>>& changes) {
  changes.drain([&](const Stamped<I2sBus>& change) {
    group.I2S_SCLK.write(change.value.sclk);
    group.I2S_LRCLK.write(change.value.lrclk);
    group.I2S_SDATA.write(change.value.sdata);
    group.I2S_OE.write(change.value.driven);
  });
}

}  // namespace

I2sPortModule::I2sPortModule(const sc_core::sc_module_name& name, SeededCorner corner)
    : BlockModule(name),
      audio("audio", [this](const AudioRun& run) { take(run); }),
      settings("settings", [this](const Stamped<Adv7480Settings>& change) { take(change); }),
      block_(corner) {}

void I2sPortModule::end_of_elaboration() {
  if (out.tlm.bound()) block_.watch(Level::tlm);
  if (bus_bound(out.word)) block_.watch(Level::word);
  if (bus_bound(out.pins)) block_.watch(Level::pins);
  if (out.word.I2S_MCLK.bound() || out.pins.I2S_MCLK.bound()) block_.watch_mclk();
}

Time I2sPortModule::step(Time now) {
  block_.advance_to(now);
  drive_bus(out.word, block_.words);
  drive_bus(out.pins, block_.pins);
  block_.mclk.drain([this](const Stamped<bool>& edge) {
    out.word.I2S_MCLK.write(edge.value);
    out.pins.I2S_MCLK.write(edge.value);
  });
  out.tlm.forward(block_.runs);
  report(block_.findings);
  return block_.next_event();
}

}  // namespace advsim
