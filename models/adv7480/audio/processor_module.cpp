#include "advsim/models/adv7480/audio/processor_module.hpp"

namespace advsim {

AudioProcessorModule::AudioProcessorModule(const sc_core::sc_module_name& name)
    : BlockModule(name),
      events("events", [this](const hdmi::Event& event) { take(event); }),
      settings("settings", [this](const Stamped<Adv7480Settings>& change) { take(change); }) {}

Time AudioProcessorModule::step(Time now) {
  block_.advance_to(now);
  runs.forward(block_.runs);
  readback.forward(block_.readback);
  report(block_.findings);
  return block_.next_event();
}

}  // namespace advsim
