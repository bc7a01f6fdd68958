#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// The source's HDCP transfer was refused, or the Bksv lacks 20 ones; it sends in the clear and
/// tries again.
inline constexpr Rule source_no_hdcp{"SOURCE-NO-HDCP", Severity::warning};

/// The receiver's R0' or Ri' differs from the source's: a wrong key or a lost frame. The source
/// authenticates again.
inline constexpr Rule source_hdcp_ri{"SOURCE-HDCP-RI", Severity::warning};

/// The receiver's Pj' differed from the source's three times in a row. The source authenticates
/// again.
inline constexpr Rule source_hdcp_pj{"SOURCE-HDCP-PJ", Severity::warning};

/// A repeater's KSV list came late, overflowed, held a bad KSV or did not match V'. The source
/// authenticates again.
inline constexpr Rule source_hdcp_repeater{"SOURCE-HDCP-REPEATER", Severity::warning};

}  // namespace advsim::rules
