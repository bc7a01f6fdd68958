#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A SystemVerilog chip or checker was given an option, a file or an argument that it cannot use.
/// The simulation ends, whatever is waived.
inline constexpr Rule dpi_usage{"DPI-USAGE", Severity::error};

/// An input of a SystemVerilog chip was X for 1 us, or SCLK or SDATA was Z for as long. The chip
/// goes on with the pin's last known level.
inline constexpr Rule dpi_pin_unknown{"DPI-PIN-UNKNOWN", Severity::warning};

/// A bench drives a pin of a SystemVerilog chip that has no effect: a built-in source stands in its
/// place, or the model does not act on it.
inline constexpr Rule dpi_pin_ignored{"DPI-PIN-IGNORED", Severity::warning};

}  // namespace advsim::rules
