#pragma once

#include <vector>

#include "advsim/testbenches/conformance/row.hpp"

namespace advsim::conformance {

/// The links' limits, HDCP, CBUS, SPI, the pixel port and CEC.
std::vector<Row> measure_adv7480();

/// The times that the ADV7480 draws on CEC, and the ranges that it accepts. The limits are CEC
/// 1.4's and in no table of the data sheet, so the rows' table is 0.
std::vector<Row> adv7480_cec_rows();

/// The pixel port's rows of the ADV7480's Table 3. An output's row is the worst that its pins show
/// at any corner and at both ends of LLC's range. An input's is the worst that it takes without a
/// finding or a wrong pixel.
std::vector<Row> measure_adv7480_pixel_port();

/// The ADV7480's SPI clock limit and t9 to t20, measured on the port's pins.
std::vector<Row> adv7480_spi_rows();

}  // namespace advsim::conformance
