#pragma once

#include "advsim/models/common/host_port/findings.hpp"

namespace advsim::rules {

// Raised as they happen.

/// A soft reset began. Its data byte is not acknowledged, as on silicon.
inline constexpr Rule soft_reset{"SOFT-RESET", Severity::note};
/// A write ran past subaddress 0xFF; the byte was dropped and not acknowledged.
inline constexpr Rule subaddress_overrun{"SUBADDRESS-OVERRUN", Severity::warning};
/// The VPP map was tried at its usual address while register 0xFD gave it none.
inline constexpr Rule vpp_map_unset{"VPP-MAP-UNSET", Severity::warning};
/// Register 0xFE gives the CSI map no address, so the transmitter cannot be programmed.
inline constexpr Rule csi_map_unset{"CSI-MAP-UNSET", Severity::warning};

// Why there is no picture.

/// The PWRDWN pin is low, which stops the core.
inline constexpr Rule pwrdwn_pin_low{"PWRDWN-PIN-LOW", Severity::warning};
/// An escape-mode bit holds the data or the clock lane in a low-power state.
inline constexpr Rule lane_forced{"LANE-FORCED", Severity::warning};
/// One input carries a signal while the mux selects another, or none.
inline constexpr Rule wrong_input{"WRONG-INPUT", Severity::warning};
/// The mux that carries sync is powered down by register 0x3A.
inline constexpr Rule mux_powered_down{"MUX-POWERED-DOWN", Severity::warning};
/// There is no signal to decode.
inline constexpr Rule no_signal{"NO-SIGNAL", Severity::note};
/// The selected input carries a signal in which the decoder finds no line sync.
inline constexpr Rule no_sync{"NO-SYNC", Severity::warning};
/// The decoder follows the input's line sync, but has not declared lock.
inline constexpr Rule not_locked{"NOT-LOCKED", Severity::warning};
/// VID_SEL forces a 525-line standard on a 625-line input, or the reverse.
inline constexpr Rule standard_mismatch{"STANDARD-MISMATCH", Severity::warning};

}  // namespace advsim::rules
