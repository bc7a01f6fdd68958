#pragma once

#include <vector>

#include "testbenches/conformance/row.hpp"

namespace advsim::conformance {

/// The pixel port's rows of the ADV7480's Table 3. An output's row is the worst that its pins show
/// at any corner and at both ends of LLC's range. An input's is the worst that it takes without a
/// finding or a wrong pixel.
std::vector<Row> measure_adv7480_pixel_port();

}  // namespace advsim::conformance
