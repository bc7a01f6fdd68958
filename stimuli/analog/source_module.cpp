#include "advsim/stimuli/analog/source_module.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

AnalogSourceModule::AnalogSourceModule(const sc_core::sc_module_name& name, AnalogSource source)
    : BlockModule(name),
      runs{Out<AnalogRun>("runs_0"), Out<AnalogRun>("runs_1"), Out<AnalogRun>("runs_2")},
      volts{OutPin<double>("volts_0"), OutPin<double>("volts_1"), OutPin<double>("volts_2")},
      source_(std::move(source)) {}

void AnalogSourceModule::end_of_elaboration() {
  drives_volts_ = std::any_of(volts.begin(), volts.end(), [](auto& pin) { return pin.bound(); });
}

// Whether step() has run yet in this instant must not matter, so a change acts after it.
void AnalogSourceModule::set_plugged(Time time, void (AnalogSource::*change)(Time)) {
  if (!sc_core::sc_start_of_simulation_invoked()) return (source_.*change)(time);
  (source_.*change)(std::max(time, now() + 1));
  wake_at(source_.next_event());
}

Time AnalogSourceModule::step(Time time) {
  source_.advance_to(time);
  for (std::size_t i = 0; i < runs.size(); ++i) runs[i].forward(source_.runs[i]);
  report(source_.findings);
  if (!drives_volts_) return source_.next_event();
  const auto present = source_.volts();
  for (std::size_t i = 0; i < volts.size(); ++i) volts[i].write(present[i]);
  return source_.next_sample();
}

}  // namespace advsim
