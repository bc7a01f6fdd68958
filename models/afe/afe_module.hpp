#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "models/afe/afe.hpp"
#include "models/afe/voltage_sampler.hpp"
#include "models/base/block_module.hpp"

namespace advsim {

/// An AIN pin with its input network: bind one of its two ports, or neither.
class AnalogPort {
 public:
  In<AnalogRun> samples;  ///< `tlm` level.
  InPin<double> volts;    ///< `word` and `pins` level: the voltage at the connector.

  AnalogPort(const std::string& name, std::function<void(const AnalogRun&)> handler);

  /// The rate at which the driver updates `volts`, counted from time 0, so that the port can
  /// rebuild the waveform between updates. Without it, `volts` is read at 57.27 MHz as it stands.
  void set_sample_rate(Clock rate) { sampler_ = VoltageSampler(rate); }

 private:
  friend class AfeModule;
  VoltageSampler sampler_{adc_clock};
};

class AfeModule : public BlockModule {
 public:
  In<Stamped<AfeSettings>> settings;
  In<Stamped<ClampPulse>> clamp;
  Out<AdcRun> adc{"adc"};
  Out<Stamped<AfeActivity>> activity{"activity"};

  AfeModule(const sc_core::sc_module_name& name, int inputs, std::uint64_t seed);

  /// AIN1 is number 1. Throws InputError for a pin that is not there.
  AnalogPort& ain(int number);

 private:
  Time step(Time now) override;
  void on_voltage();

  Afe block_;
  std::vector<std::unique_ptr<AnalogPort>> ports_;
  Time next_flush_ = 0;
};

}  // namespace advsim
