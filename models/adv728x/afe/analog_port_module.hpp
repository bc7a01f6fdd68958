#pragma once

#include <functional>
#include <string>
#include <utility>

#include "advsim/models/adv728x/afe/voltage_sampler.hpp"
#include "advsim/models/core/ports_module.hpp"

namespace advsim {

/// An AIN pin with its input network: bind one of its two ports, or neither.
class AnalogPort {
 public:
  In<AnalogRun> samples;  ///< `tlm` level.
  InPin<double> volts;    ///< `word` and `pins` level: the voltage at the connector.

  AnalogPort(const std::string& name, Clock rate, std::function<void(const AnalogRun&)> handler)
      : samples((name + "_samples").c_str(), std::move(handler)),
        volts(name.c_str()),
        sampler_(rate) {}

  /// The rate at which the driver updates `volts`, counted from time 0, so that the port can
  /// rebuild the waveform between updates. Without it, `volts` is read at 57.27 MHz as it stands.
  /// Call it before the simulation starts.
  void set_sample_rate(Clock rate) { sampled_->sampler_ = VoltageSampler(rate); }

  /// For a chip's port, whose samples go to its front end's: gives that the voltage too.
  void stand_for(AnalogPort& inner) {
    inner.volts.bind(volts);
    sampled_ = &inner;
  }

 private:
  friend class AfeModule;
  VoltageSampler sampler_;
  AnalogPort* sampled_ = this;
};

}  // namespace advsim
