#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/clock.hpp"

namespace advsim {

/// The longest that an analog sample may wait for the run that carries it.
inline constexpr Time longest_analog_run = microseconds(64);

/// Consecutive samples of the voltage at an input's connector. Sample `first + i` belongs to
/// `clock.edge(first + i)`. A run is delivered at or after its last sample, and no later than
/// `longest_analog_run` after its first. Time that no run covers is at 0 V.
struct AnalogRun {
  Clock clock{1};
  std::int64_t first = 0;
  std::vector<float> volts;
};

inline constexpr double lowest_analog_rate = 10e6;
inline constexpr double highest_analog_rate = 120e6;

/// A run as it arrives at AIN `pin`, for whatever looks on. It lasts only as long as the call.
struct PinSamples {
  int pin;
  const AnalogRun& run;
};

}  // namespace advsim
