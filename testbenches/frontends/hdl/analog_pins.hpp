#pragma once

#include <array>
#include <optional>

#include "advsim/models/adv728x/afe/voltage_sampler.hpp"
#include "advsim/models/adv728x/chip.hpp"

namespace advsim::dpi {

/// The AIN pins as voltages. A pin costs nothing until it first leaves 0 V.
class AnalogPins {
 public:
  explicit AnalogPins(Clock rate) : rate_(rate) {}

  /// `input` is the AIN number.
  void set(Time now, int input, double volts);

  Time next_event() const { return due_; }
  void advance_to(Time now, Adv728x& chip);

 private:
  Clock rate_;
  std::array<std::optional<VoltageSampler>, 8> samplers_;
  Time due_ = never;
};

}  // namespace advsim::dpi
