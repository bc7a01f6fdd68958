#pragma once

#include <cstdint>

#include "models/base/timing.hpp"

namespace advsim {

struct ChipOptions {
  std::uint64_t seed = 1;       ///< Of all that is random in the chip.
  Corner corner = Corner::typ;  ///< Of the output delays at `pins` level.
};

}  // namespace advsim
