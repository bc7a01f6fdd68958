#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A field was cut short, overlong, damaged or left without its partner, so it is in no frame.
inline constexpr Rule video_field_dropped{"VIDEO-FIELD-DROPPED", Severity::note};
/// A line is not a whole number of pixel groups, or differs in length from the first of its field.
inline constexpr Rule video_line_length{"VIDEO-LINE-LENGTH", Severity::error};

}  // namespace advsim::rules
