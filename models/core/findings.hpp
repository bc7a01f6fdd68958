#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A fault that was asked for has struck. The message says what it did first; the count, how often.
inline constexpr Rule fault_injected{"FAULT-INJECTED", Severity::note};
/// A fault was due, but its port does not run at a level that can show it, so it did not strike.
inline constexpr Rule fault_level{"FAULT-LEVEL", Severity::error};

}  // namespace advsim::rules
