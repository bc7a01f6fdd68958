#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A frame had another width or pixel format than the video node's, or too few lines, so its buffer
/// came back marked as an error.
inline constexpr Rule linux_frame_mismatch{"LINUX-FRAME-MISMATCH", Severity::warning};
/// A frame had more lines than the driver declared, so its last lines are not in the buffer.
inline constexpr Rule linux_frame_cropped{"LINUX-FRAME-CROPPED", Severity::note};

}  // namespace advsim::rules
