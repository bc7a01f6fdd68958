#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// Too many ancillary packets came between a Frame End and the next Frame Start; one was left out.
inline constexpr Rule csi2_anc_overflow{"CSI2-ANC-OVERFLOW", Severity::warning};

}  // namespace advsim::rules
