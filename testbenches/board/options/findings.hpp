#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// An option was given that this run has no use for, such as `--corner` with no port at `pins`
/// level.
inline constexpr Rule option_no_effect{"OPTION-NO-EFFECT", Severity::warning};

}  // namespace advsim::rules
