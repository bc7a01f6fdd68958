#pragma once

#include <string>
#include <vector>

namespace advsim::command {

/// `advsim conformance`. Returns the exit status.
int check_conformance(const std::vector<std::string>& arguments);

}  // namespace advsim::command
