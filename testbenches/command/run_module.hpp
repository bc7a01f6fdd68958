#pragma once

#include "testbenches/options/run_request.hpp"

namespace advsim::command {

/// Runs the board in SystemC and writes the results. Returns the exit status.
int run(RunRequest request);

}  // namespace advsim::command
