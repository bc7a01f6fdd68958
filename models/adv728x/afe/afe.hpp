#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/models/adv728x/afe/adc.hpp"
#include "advsim/models/adv728x/afe/adc_run.hpp"
#include "advsim/models/adv728x/afe/analog_input.hpp"
#include "advsim/models/adv728x/afe/settings.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim {

/// The analog front end, from the connectors to ADC codes: input networks, coupling capacitors and
/// clamp, mux, anti-alias filters and ADC. Settings and clamp pulses act from the next AdcRun.
class Afe {
 public:
  static constexpr int most_inputs = 8;

  explicit Afe(std::uint64_t seed) : adc_(seed) {}

  /// `input` is the AIN number, from 1.
  void put(Time now, int input, const AnalogRun& run);
  void put(const Stamped<AfeSettings>& settings) { settings_.set(settings); }
  void put(const Stamped<ClampPulse>& pulse) { pulses_.push(pulse.time, pulse.value); }

  Time next_event() const;
  void advance_to(Time now);

  Outbox<AdcRun> runs;
  Outbox<Stamped<AfeActivity>> activity;
  Outbox<Finding> findings;

 private:
  using Voltages = std::array<std::int16_t, AdcRun::length>;

  Time end_of_run() const { return adc_clock.edge(next_sample_ + AdcRun::length); }
  void convert_run(Time now);
  void select(const AfeSettings& settings, int channel);
  void charge(int input, const ClampPulse& pulse);
  void leak(int input);

  Timeline<AfeSettings> settings_;
  Schedule<ClampPulse> pulses_;
  std::array<AnalogInput, most_inputs> inputs_;
  /// Each coupling capacitor's charge, as the connector voltage that reaches the ADC as mid-scale.
  /// Entry 0 stands for an open mux.
  std::array<std::int64_t, most_inputs + 1> mid_scale_{};
  Adc adc_;
  std::int64_t next_sample_ = 0;
  Time next_run_ = never;
  Voltages selected_{};
  Voltages other_{};
};

}  // namespace advsim
