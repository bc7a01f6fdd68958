#pragma once

#include <vector>

#include "advsim/testbenches/board/options/request.hpp"

namespace advsim {

/// A finding for each option that the front end takes, but that this run gives nothing to act on.
std::vector<Finding> idle_options(const command::Arguments& arguments, const Request& request);

}  // namespace advsim
