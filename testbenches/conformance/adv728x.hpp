#pragma once

#include <vector>

#include "advsim/testbenches/conformance/lab.hpp"

namespace advsim::conformance {

/// Tables 1 to 3 of the ADV7281 and ADV7282A data sheets.
std::vector<Row> measure_adv728x(const Lab& lab);

}  // namespace advsim::conformance
