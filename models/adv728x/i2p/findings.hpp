#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// I2P has been enabled for a field without the advanced timing mode, so video stays interlaced.
inline constexpr Rule i2p_timing_mode_off{"I2P-TIMING-MODE-OFF", Severity::warning};

/// I2P is on and DEINT_RESET has been set for a field, so the picture is black.
inline constexpr Rule i2p_held_in_reset{"I2P-HELD-IN-RESET", Severity::warning};

}  // namespace advsim::rules
