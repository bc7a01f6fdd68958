#pragma once

#include <string>
#include <vector>

namespace advsim::command {

/// `advsim regs`. Returns the exit status.
int regs(const std::vector<std::string>& arguments);

}  // namespace advsim::command
