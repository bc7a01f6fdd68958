#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// The sink did not connect after the MHL source's wake and discovery pulses; it tries again.
inline constexpr Rule source_not_discovered{"SOURCE-NOT-DISCOVERED", Severity::note};
/// The sink answered an MSC command of the MHL source with NACK, ABORT or not at all.
inline constexpr Rule source_msc_refused{"SOURCE-MSC-REFUSED", Severity::note};

}  // namespace advsim::rules
