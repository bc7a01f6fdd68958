#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// Hot plug is high but nothing answers on DDC; the HDMI source sends its mode and keeps asking.
inline constexpr Rule source_no_edid{"SOURCE-NO-EDID", Severity::note};

/// The EDID has a wrong header or checksum, or lacks a block; the HDMI source takes it as absent.
inline constexpr Rule source_bad_edid{"SOURCE-BAD-EDID", Severity::warning};

/// The HDMI source sends a mode, a pixel format or audio that the EDID does not list.
inline constexpr Rule source_not_in_edid{"SOURCE-NOT-IN-EDID", Severity::note};

/// The HDMI source's sound file has played to its end, and silence follows.
inline constexpr Rule source_audio_ended{"SOURCE-AUDIO-ENDED", Severity::note};

}  // namespace advsim::rules
