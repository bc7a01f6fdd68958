#pragma once

#include "models/base/analog.hpp"

namespace advsim {

/// A run as it arrives at AIN `pin`, for whatever looks on. It lasts only as long as the call.
struct PinSamples {
  int pin;
  const AnalogRun& run;
};

}  // namespace advsim
