#pragma once

#include <string>
#include <vector>

namespace advsim::command {

/// `advsim run`, given the words after its name. Returns the exit status.
int run(const std::vector<std::string>& words);

}  // namespace advsim::command
