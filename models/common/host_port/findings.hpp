#pragma once

#include "advsim/models/core/finding.hpp"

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
/// Firmware used an address that two maps share; only the first of them answers.
inline constexpr Rule map_address_clash{"MAP-ADDRESS-CLASH", Severity::warning};
/// A sub map is still selected, so accesses meant for the usual one go astray.
inline constexpr Rule sub_map_selected{"SUB-MAP-SELECTED", Severity::warning};
/// A write changed a reserved bit. Only a note where no public manual describes the register.
inline constexpr Rule reserved_bit_changed{"RESERVED-BIT-CHANGED", Severity::warning};
/// Firmware wrote to a read-only field, other than by giving back what it had read.
inline constexpr Rule read_only_written{"READ-ONLY-WRITTEN", Severity::warning};
/// A write changed a field that the model only stores, so the run does not show its effect.
inline constexpr Rule field_only_stored{"FIELD-ONLY-STORED", Severity::note};
/// 40 ms into a stream, a write that ADI requires is missing. The model runs; silicon may not.
inline constexpr Rule required_write_missing{"REQUIRED-WRITE-MISSING", Severity::warning};
/// An unmasked interrupt has been pending for 500 ms, so its pin can signal no other.
inline constexpr Rule interrupt_not_cleared{"INTERRUPT-NOT-CLEARED", Severity::warning};
/// An injected I2C fault struck: a NACK, or SDATA held low.
inline constexpr Rule i2c_fault_injected{"I2C-FAULT-INJECTED", Severity::note};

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
/// P7 to P0 are high impedance.
inline constexpr Rule pixels_tristated{"PIXELS-TRISTATED", Severity::warning};
/// LLC is high impedance.
inline constexpr Rule llc_tristated{"LLC-TRISTATED", Severity::warning};
/// A register bit replaces the input with the chip's own picture.
inline constexpr Rule free_run_forced{"FREE-RUN-FORCED", Severity::note};

}  // namespace advsim::rules
