#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A timing count in the CSI map breaks Table 5 at the nominal bit rate; the lanes obey it anyway.
inline constexpr Rule dphy_timing{"DPHY-TIMING", Severity::error};
/// The counts suit the nominal bit rate, but the source's line rate makes them break Table 5.
inline constexpr Rule dphy_timing_drift{"DPHY-TIMING-DRIFT", Severity::warning};
/// A line's packets, with their LP and HS sequences, outlast the line; those left over are dropped.
inline constexpr Rule dphy_overflow{"DPHY-OVERFLOW", Severity::error};

}  // namespace advsim::rules
