#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A run of analog samples came before its last sample's time or over 64 us after its first.
inline constexpr Rule analog_run_time{"ANALOG-RUN-TIME", Severity::error};

/// Analog samples came at a rate outside 10 to 120 MS/s.
inline constexpr Rule analog_rate{"ANALOG-RATE", Severity::error};

}  // namespace advsim::rules
