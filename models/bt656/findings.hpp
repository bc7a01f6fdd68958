#pragma once

#include "models/base/finding.hpp"

namespace advsim::rules {

/// An ancillary packet did not fit between EAV and SAV, and the pixel port left it out.
inline constexpr Rule bt656_anc_overflow{"BT656-ANC-OVERFLOW", Severity::warning};

}  // namespace advsim::rules
