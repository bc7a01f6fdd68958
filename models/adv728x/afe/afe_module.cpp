#include "advsim/models/adv728x/afe/afe_module.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace advsim {

AfeModule::AfeModule(const sc_core::sc_module_name& name, int inputs, std::uint64_t seed)
    : BlockModule(name),
      settings("settings",
               [this](const Stamped<AfeSettings>& change) {
                 block_.put(change);
                 wake_at(change.time);
               }),
      clamp("clamp", [this](const Stamped<ClampPulse>& pulse) { block_.put(pulse); }),
      block_(seed) {
  // A process of its own, since it runs for every sample.
  SC_HAS_PROCESS(AfeModule);
  SC_METHOD(on_voltage);
  for (int input = 1; input <= inputs; ++input) {
    ports_.push_back(std::make_unique<AnalogPort>(
        fmt::format("AIN{}", input), adc_clock, [this, input](const AnalogRun& run) {
          take(now(), input, run);
          if (!block_.activity.empty() || !block_.findings.empty()) wake_at(now());
        }));
    watch(ports_.back()->volts);
  }
}

void AfeModule::take(Time now, int input, const AnalogRun& run) {
  block_.put(now, input, run);
  tap.put({input, run});
}

void AfeModule::on_voltage() {
  const Time time = now();
  for (const auto& port : ports_) {
    if (port->volts.bound()) port->sampler_.set(time, static_cast<float>(port->volts.read()));
  }
}

Time AfeModule::step(Time now) {
  if (now >= next_flush_) {
    next_flush_ = never;
    for (int input = 1; input <= static_cast<int>(ports_.size()); ++input) {
      AnalogPort& port = ain(input);
      if (!port.volts.bound()) continue;
      port.sampler_.flush(now);
      port.sampler_.runs.drain([&](const AnalogRun& run) { take(now, input, run); });
      next_flush_ = now + longest_analog_run;
    }
  }
  block_.advance_to(now);
  adc.forward(block_.runs);
  activity.forward(block_.activity);
  report(block_.findings);
  return std::min(block_.next_event(), next_flush_);
}

}  // namespace advsim
