#pragma once

#include "models/base/finding.hpp"

namespace advsim::rules {

// Raised as they happen.

/// The RESET pin was low for less than 5 ms. The model resets anyway; silicon may not.
inline constexpr Rule reset_pulse_short{"RESET-PULSE-SHORT", Severity::warning};
/// At power-up, RESET rose before PWRDWN had been high for 5 ms.
inline constexpr Rule power_up_order{"POWER-UP-ORDER", Severity::warning};
/// The chip was addressed during a reset, and did not acknowledge.
inline constexpr Rule i2c_in_reset{"I2C-IN-RESET", Severity::warning};
/// The chip was addressed within 5 ms of a reset. The model answers; silicon may not.
inline constexpr Rule i2c_too_early{"I2C-TOO-EARLY", Severity::warning};
/// Firmware gave an address to a map that this part lacks, and then tried to use it.
inline constexpr Rule map_absent{"MAP-ABSENT", Severity::warning};

// Why there is no picture.

/// The RESET pin is low, or a soft reset is still running.
inline constexpr Rule held_in_reset{"HELD-IN-RESET", Severity::warning};
/// A register bit powers the core down, as one does after every reset.
inline constexpr Rule powered_down{"POWERED-DOWN", Severity::warning};
/// Firmware tried the main map's other address, and never the one that ALSB selects.
inline constexpr Rule wrong_alsb{"WRONG-ALSB", Severity::warning};
/// The CSI-2 transmitter is powered down.
inline constexpr Rule csi_tx_off{"CSI-TX-OFF", Severity::warning};
/// The D-PHY is powered down.
inline constexpr Rule dphy_off{"DPHY-OFF", Severity::warning};
/// A register bit replaces the input with the chip's own picture.
inline constexpr Rule free_run_forced{"FREE-RUN-FORCED", Severity::note};

}  // namespace advsim::rules
