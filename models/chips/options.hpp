#pragma once

#include <cstdint>

#include "models/base/timing.hpp"

namespace advsim {

struct ChipOptions {
  std::uint64_t seed = 1;       ///< Of the ADC's noise and code transitions.
  Corner corner = Corner::typ;  ///< Of the output delays at `pins` level.
};

}  // namespace advsim
