#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A script's `expect` read another value, or was not acknowledged.
inline constexpr Rule script_expect{"SCRIPT-EXPECT", Severity::error};
/// A script's `poll` did not read its value before the timeout.
inline constexpr Rule script_poll_timeout{"SCRIPT-POLL-TIMEOUT", Severity::error};
/// One of the chip's addresses, or a data byte other than a soft reset, was not acknowledged.
inline constexpr Rule script_nack{"SCRIPT-NACK", Severity::warning};
/// Nothing answered a whole script, whose addresses are another chip's or suit the other ALSB
/// strap.
inline constexpr Rule script_unanswered{"SCRIPT-UNANSWERED", Severity::error};
/// A script addressed another device on its board, such as a video encoder, and nothing answered.
inline constexpr Rule script_other_device{"SCRIPT-OTHER-DEVICE", Severity::note};

}  // namespace advsim::rules
