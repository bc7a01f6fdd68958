#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A wake pulse on CBUS, or a gap between two, is out of limits, so the sink does not wake.
inline constexpr Rule mhl_wake_pulse{"MHL-WAKE-PULSE", Severity::warning};
/// A discovery pulse, or the wait before the first, is out of limits, so the sink does not connect.
inline constexpr Rule mhl_discovery_pulse{"MHL-DISCOVERY-PULSE", Severity::warning};
/// Firmware set MSC_START with no source connected, a command under way or too long a burst.
inline constexpr Rule msc_not_sent{"MSC-NOT-SENT", Severity::warning};
/// The clock on the MHL pair is over 75 MHz, so its characters are dropped.
inline constexpr Rule mhl_clock_high{"MHL-CLOCK-HIGH", Severity::warning};
/// The MHL pair carries four characters a clock. The ADV7480 has no PackedPixel mode.
inline constexpr Rule mhl_packed_pixel{"MHL-PACKED-PIXEL", Severity::warning};
/// A run of MHL characters has no valid clock or is no whole number of periods, and was dropped.
inline constexpr Rule mhl_bad_run{"MHL-BAD-RUN", Severity::error};

}  // namespace advsim::rules
