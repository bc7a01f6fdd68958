#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/fault_schedule.hpp"
#include "advsim/models/core/video_line.hpp"

// The faults of the pixel port.

namespace advsim {

/// The line keeps its duration, so its SAV moves.
StrikeEffect resize_bt656_line(const Strike& strike, VideoLine& line);

/// `bytes` is `line` once framed, with each byte of its codes sent `copies` times.
StrikeEffect corrupt_bt656_code(const Strike& strike, const VideoLine& line, int copies,
                                std::vector<std::uint8_t>& bytes);

}  // namespace advsim
