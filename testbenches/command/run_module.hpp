#pragma once

#include "testbenches/options/run_request.hpp"

namespace advsim::command {

/// Runs the board in SystemC and writes the results. `words` are those that made the request.
/// Returns the exit status.
int run(RunRequest request, const std::vector<std::string>& words);

}  // namespace advsim::command
