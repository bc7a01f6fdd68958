#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// `--frames` waited 5 simulated seconds for lock or for the next frame, and gave up.
inline constexpr Rule run_timeout{"RUN-TIMEOUT", Severity::error};

/// `--time` ran out, or a bench ended the run, before the receiver had a whole frame.
inline constexpr Rule run_no_frames{"RUN-NO-FRAMES", Severity::warning};

/// With an input attached, frames that `--frames` counted were free-run or came without lock, as
/// after a video's end.
inline constexpr Rule run_not_live{"RUN-NOT-LIVE", Severity::warning};

/// A fault, an unplug, a plug, a change of mode or a CEC frame was asked for, and the run ended
/// without it. In a scenario it is an error.
inline constexpr Rule stimulus_missed{"STIMULUS-MISSED", Severity::warning};

}  // namespace advsim::rules
