#pragma once

#include <cstdint>

#include "advsim/models/core/corner.hpp"

namespace advsim {

struct ChipOptions {
  std::uint64_t seed = 1;       ///< Of all that is random in the chip.
  Corner corner = Corner::typ;  ///< Of the output delays at `pins` level.

  SeededCorner seeded_corner() const { return {corner, seed}; }
};

}  // namespace advsim
