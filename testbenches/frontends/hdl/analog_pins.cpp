#include "advsim/testbenches/frontends/hdl/analog_pins.hpp"

namespace advsim::dpi {

void AnalogPins::set(Time now, int input, double volts) {
  std::optional<VoltageSampler>& sampler = samplers_.at(input - 1);
  if (!sampler) {
    sampler.emplace(rate_);
    // The past was at 0 V, which needs no runs. It is skipped in pieces to bound the memory.
    for (Time time = now % milliseconds(1); time <= now; time += milliseconds(1)) {
      sampler->flush(time);
      sampler->runs.take_all();
    }
    due_ = (now / longest_analog_run + 1) * longest_analog_run;
  }
  sampler->set(now, static_cast<float>(volts));
}

void AnalogPins::advance_to(Time now, Adv728x& chip) {
  if (now < due_) return;
  due_ = now + longest_analog_run;
  int input = 0;
  for (std::optional<VoltageSampler>& sampler : samplers_) {
    ++input;
    if (!sampler) continue;
    sampler->flush(now);
    sampler->runs.drain([&](const AnalogRun& run) { chip.put(now, input, run); });
  }
}

}  // namespace advsim::dpi
