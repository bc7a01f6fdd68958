#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// The video, its format and NUM_LANES need a unit interval outside 1 to 12.5 ns; nothing is sent.
inline constexpr Rule txa_rate{"TXA-RATE", Severity::error};
/// A line's blanking is too short for the D-PHY to leave and enter HS; nothing is sent.
inline constexpr Rule txa_blanking{"TXA-BLANKING", Severity::error};
/// The free-run timing that stands in for a missing input does not suit the lanes; it is not sent.
inline constexpr Rule txa_free_run{"TXA-FREE-RUN", Severity::warning};
/// NUM_LANES is not 1, 2 or 4; nothing is sent.
inline constexpr Rule txa_lanes{"TXA-LANES", Severity::error};
/// The remapping registers do not give each lane one pair of pins; the lanes keep their own.
inline constexpr Rule txa_lane_map{"TXA-LANE-MAP", Severity::error};
/// Line Start and Line End do not fit in a line's blanking, and are left out.
inline constexpr Rule txa_line_sync{"TXA-LINE-SYNC", Severity::warning};
/// EN_AUTOCALC_DPHY_PARAMS is clear. Manual D-PHY timing is not modelled: it stays automatic.
inline constexpr Rule txa_manual_timing{"TXA-MANUAL-TIMING", Severity::warning};

}  // namespace advsim::rules
