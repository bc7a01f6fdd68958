#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A timing count in the CSI map breaks Table 5 at the nominal bit rate; the lanes obey it anyway.
inline constexpr Rule dphy_timing{"DPHY-TIMING", Severity::error};
/// The counts suit the nominal bit rate, but the source's line rate makes them break Table 5.
inline constexpr Rule dphy_timing_drift{"DPHY-TIMING-DRIFT", Severity::warning};
/// A line's packets, with their LP and HS sequences, outlast the line; those left over are dropped.
inline constexpr Rule dphy_overflow{"DPHY-OVERFLOW", Severity::error};

/// The target on the CSI-2 socket answered a packet with other than TLM_OK_RESPONSE.
inline constexpr Rule csi2_tlm_response{"CSI2-TLM-RESPONSE", Severity::warning};
/// A packet has waited over 1 ms for the target on the CSI-2 socket. Real lanes would not wait.
inline constexpr Rule csi2_tlm_slow{"CSI2-TLM-SLOW", Severity::warning};
/// 256 MiB of packets wait for the target on the CSI-2 socket, and more are dropped.
inline constexpr Rule csi2_tlm_dropped{"CSI2-TLM-DROPPED", Severity::error};

}  // namespace advsim::rules
