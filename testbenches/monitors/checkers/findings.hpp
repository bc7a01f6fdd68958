#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A checker saw a pixel port's output break a limit: an ADV728x's t16 to t19, or an ADV7480's LLC
/// rate, t26 to t30, t36 or t37.
inline constexpr Rule pixel_out_timing{"PIXEL-OUT-TIMING", Severity::warning};
/// A checker saw the I2S pins break a limit: a clock rate, or one of t31 to t35.
inline constexpr Rule i2s_timing{"I2S-TIMING", Severity::warning};
/// A checker saw D-PHY lanes break a limit: UI, t9 to t15, the skew, or a row of the clock lane or
/// of escape mode.
inline constexpr Rule dphy_lane_timing{"DPHY-LANE-TIMING", Severity::warning};

}  // namespace advsim::rules
