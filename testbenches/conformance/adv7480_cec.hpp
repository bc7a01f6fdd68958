#pragma once

#include <vector>

#include "testbenches/conformance/row.hpp"

namespace advsim::conformance {

/// The times that the ADV7480 draws on CEC, and the ranges that it accepts. The limits are CEC
/// 1.4's and in no table of the data sheet, so the rows' table is 0.
std::vector<Row> adv7480_cec_rows();

}  // namespace advsim::conformance
