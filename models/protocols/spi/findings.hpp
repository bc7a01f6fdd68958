#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// An SPI pin broke a limit of the data sheet: the clock rate, or one of t9 to t20.
inline constexpr Rule spi_timing{"SPI-TIMING", Severity::error};
/// An SPI frame began with no known command, and was ignored.
inline constexpr Rule spi_command{"SPI-COMMAND", Severity::warning};
/// SPI_CS rose inside a byte, which was dropped.
inline constexpr Rule spi_partial_byte{"SPI-PARTIAL-BYTE", Severity::warning};
/// An SPI frame came during reset or with the pads powered down, or a read with SPI_MISO off.
inline constexpr Rule spi_port_off{"SPI-PORT-OFF", Severity::warning};

}  // namespace advsim::rules
