#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A signal file or video has played to its end, which acts as an unplugged cable.
inline constexpr Rule source_ended{"SOURCE-ENDED", Severity::note};

/// A WAV or FLAC header gives an audio rate, which is taken as kS/s, as RF capture tools mean it.
inline constexpr Rule source_rate_scaled{"SOURCE-RATE-SCALED", Severity::note};

/// A signal file holds samples that are NaN or infinite; they play as 0 V.
inline constexpr Rule source_not_finite{"SOURCE-NOT-FINITE", Severity::warning};

/// A signal file or video is cut short, corrupt or unreadable part of the way through.
inline constexpr Rule source_damaged{"SOURCE-DAMAGED", Severity::warning};

}  // namespace advsim::rules
