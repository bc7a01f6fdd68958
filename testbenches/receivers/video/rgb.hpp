#pragma once

#include <cstdint>
#include <vector>

#include "advsim/testbenches/receivers/video/frame.hpp"

namespace advsim {

/// The frame as full-range R, G, B bytes. YCbCr is taken as limited range: BT.709 from 720 lines
/// up, and BT.601 below. Throws std::invalid_argument for a format that no receiver gives, or data
/// of the wrong size.
std::vector<std::uint8_t> to_rgb24(const Frame& frame);

}  // namespace advsim
