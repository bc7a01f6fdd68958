#include "advsim/stimuli/hdmi/source_module.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

HdmiSourceModule::HdmiSourceModule(const sc_core::sc_module_name& name, HdmiSource source)
    : I2cMasterPorts(name), source_(std::move(source)) {
  watch(hot_plug);
}

void HdmiSourceModule::end_of_elaboration() {
  source_.set_ddc_level(resolve_bindings());
  const auto pins = tmds.pins.bits();
  if (std::any_of(pins.begin(), pins.end(), [](const auto* pin) { return pin->bound(); })) {
    pins_ = pins;
    source_.set_tmds_level(Level::pins);
  } else {
    source_.set_tmds_level(tmds.word.RXC.bound() || tmds.word.word.bound() ? Level::word
                                                                           : Level::tlm);
  }
}

// Whether step() has run yet in this instant must not matter, so the limit comes from the kernel's
// time. The wake-up is for a change that falls due before the source's next event.
Time HdmiSourceModule::accept(Time time) {
  if (!sc_core::sc_start_of_simulation_invoked()) return time;
  wake_at(now());
  return std::max(time, now() + HdmiSource::reaction);
}

void HdmiSourceModule::unplug(Time time) { source_.unplug(accept(time)); }

void HdmiSourceModule::plug(Time time) { source_.plug(accept(time)); }

void HdmiSourceModule::inject(Fault fault) {
  fault.time = accept(fault.time);
  source_.inject(fault);
}

void HdmiSourceModule::change_mode(Time time, const hdmi::Mode& mode) {
  source_.change_mode(accept(time), mode);
}

void HdmiSourceModule::set_av_mute(Time time, bool mute) {
  source_.set_av_mute(accept(time), mute);
}

Time HdmiSourceModule::step(Time time) {
  source_.set_hot_plug(time, hot_plug.read());
  const Time next = step_master(time, source_);
  five_volts.write(source_.five_volts());
  const TmdsSignals& signals = source_.signals();
  tmds.word.RXC.write(signals.clock);
  tmds.word.word.write(signals.word);
  for (std::size_t i = 0; i < pins_.size(); ++i) pins_[i]->write(signals.pins[i]);
  tmds.tlm.forward(source_.runs);
  return next;
}

}  // namespace advsim
