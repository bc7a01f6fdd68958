#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// `--frames` waited 5 simulated seconds for lock or for the next frame, and gave up.
inline constexpr Rule run_timeout{"RUN-TIMEOUT", Severity::error};

/// `--time` ran out, or a bench ended the run, before the receiver had a whole frame.
inline constexpr Rule run_no_frames{"RUN-NO-FRAMES", Severity::warning};

}  // namespace advsim::rules
