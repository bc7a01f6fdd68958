#pragma once

#include <vector>

#include "testbenches/conformance/row.hpp"

namespace advsim::conformance {

/// The links' limits, HDCP, CBUS, SPI, the pixel port and CEC.
std::vector<Row> measure_adv7480();

}  // namespace advsim::conformance
