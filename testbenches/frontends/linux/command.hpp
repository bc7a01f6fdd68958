#pragma once

#include <string>
#include <vector>

namespace advsim::command {

/// `advsim linux`. Returns the exit status. Throws InputError.
int run_linux(const std::vector<std::string>& words);

}  // namespace advsim::command
