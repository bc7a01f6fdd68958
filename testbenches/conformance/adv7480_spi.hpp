#pragma once

#include <vector>

#include "testbenches/conformance/row.hpp"

namespace advsim::conformance {

/// The ADV7480's SPI clock limit and t9 to t20, measured on the port's pins.
std::vector<Row> adv7480_spi_rows();

}  // namespace advsim::conformance
