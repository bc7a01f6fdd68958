#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// The video that the pixel-port source plays is damaged; it ends there.
inline constexpr Rule pixel_source_damaged{"PIXEL-SOURCE-DAMAGED", Severity::warning};

}  // namespace advsim::rules
