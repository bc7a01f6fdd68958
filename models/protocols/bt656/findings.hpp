#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// An ancillary packet did not fit between EAV and SAV, and the pixel port left it out.
inline constexpr Rule bt656_anc_overflow{"BT656-ANC-OVERFLOW", Severity::warning};
/// The pixel port's input breaks one of t21 to t25; the chip takes what is on its pins at the edge.
inline constexpr Rule pixel_in_timing{"PIXEL-IN-TIMING", Severity::error};

}  // namespace advsim::rules
