#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// CP_RGB_OUT and CP_OUT_MODE disagree, so the pixels are not what their CSI-2 data type says.
inline constexpr Rule cp_output_format{"CP-OUTPUT-FORMAT", Severity::warning};
/// CP_VID_STD and CP_V_FREQ name no timing that the CP knows; it free-runs at 480p.
inline constexpr Rule cp_vid_std{"CP-VID-STD", Severity::warning};
/// The HS, VS and DE adjustments leave no picture, or run into the next field; they are ignored.
inline constexpr Rule cp_window{"CP-WINDOW", Severity::warning};
/// The input's lines last longer than the CP can hold; they are discarded.
inline constexpr Rule cp_line_time{"CP-LINE-TIME", Severity::error};

}  // namespace advsim::rules
