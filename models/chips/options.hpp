#pragma once

#include <cstdint>
#include <vector>

#include "models/base/corner.hpp"
#include "models/base/fault.hpp"

namespace advsim {

struct ChipOptions {
  std::uint64_t seed = 1;       ///< Of all that is random in the chip.
  Corner corner = Corner::typ;  ///< Of the output delays at `pins` level.
  std::vector<Fault> faults{};  ///< Each is given to the chip's inject().

  SeededCorner seeded_corner() const { return {corner, seed}; }
};

}  // namespace advsim
