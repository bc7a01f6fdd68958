#pragma once

#include "models/base/finding.hpp"

namespace advsim::rules {

// Raised as they happen.

/// The RESET pin was low for less than 5 ms. The model resets anyway; silicon may not.
inline constexpr Rule reset_pulse_short{"RESET-PULSE-SHORT", Severity::warning};
/// At power-up, RESET rose before PWRDWN had been high for 5 ms.
inline constexpr Rule power_up_order{"POWER-UP-ORDER", Severity::warning};
/// A soft reset began. Its data byte is not acknowledged, as on silicon.
inline constexpr Rule soft_reset{"SOFT-RESET", Severity::note};
/// The chip was addressed during a reset of either kind, and did not acknowledge.
inline constexpr Rule i2c_in_reset{"I2C-IN-RESET", Severity::warning};
/// The chip was addressed within 5 ms of a reset. The model answers; silicon may not.
inline constexpr Rule i2c_too_early{"I2C-TOO-EARLY", Severity::warning};
/// A write ran past subaddress 0xFF; the byte was dropped and not acknowledged.
inline constexpr Rule subaddress_overrun{"SUBADDRESS-OVERRUN", Severity::warning};
/// Firmware gave an address to a map that this part lacks, and then tried to use it.
inline constexpr Rule map_absent{"MAP-ABSENT", Severity::warning};
/// The VPP map was tried at its usual address while register 0xFD gave it none.
inline constexpr Rule vpp_map_unset{"VPP-MAP-UNSET", Severity::warning};
/// Register 0xFE gives the CSI map no address, so the transmitter cannot be programmed.
inline constexpr Rule csi_map_unset{"CSI-MAP-UNSET", Severity::warning};

// Why there is no picture.

/// The RESET pin is low, or a soft reset is still running.
inline constexpr Rule held_in_reset{"HELD-IN-RESET", Severity::warning};
/// The PWRDWN pin is low, which stops the core.
inline constexpr Rule pwrdwn_pin_low{"PWRDWN-PIN-LOW", Severity::warning};
/// The PWRDWN bit is set, as it is after every reset.
inline constexpr Rule powered_down{"POWERED-DOWN", Severity::warning};
/// Firmware tried the main map's other address, and never the one that ALSB selects.
inline constexpr Rule wrong_alsb{"WRONG-ALSB", Severity::warning};
/// A sub map is still selected, so writes meant for the user sub map go astray.
inline constexpr Rule sub_map_selected{"SUB-MAP-SELECTED", Severity::warning};
/// The CSI-2 transmitter is powered down.
inline constexpr Rule csi_tx_off{"CSI-TX-OFF", Severity::warning};
/// The D-PHY is powered down.
inline constexpr Rule dphy_off{"DPHY-OFF", Severity::warning};
/// An escape-mode bit holds the data or the clock lane in a low-power state.
inline constexpr Rule lane_forced{"LANE-FORCED", Severity::warning};
/// P7 to P0 are high impedance.
inline constexpr Rule pixels_tristated{"PIXELS-TRISTATED", Severity::warning};
/// LLC is high impedance.
inline constexpr Rule llc_tristated{"LLC-TRISTATED", Severity::warning};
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
/// DEF_VAL_EN replaces the input with the free-run pattern.
inline constexpr Rule free_run_forced{"FREE-RUN-FORCED", Severity::note};

}  // namespace advsim::rules
