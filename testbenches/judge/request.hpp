#pragma once

#include "testbenches/options/run_request.hpp"
#include "testbenches/scenario/scenario.hpp"

namespace advsim::scenario {

/// The `advsim run` that a scenario describes, with every event but the pins'. Opens its files from
/// the present folder. Throws InputError, naming the scenario's file and line.
command::RunRequest request_for(const Scenario& scenario);

/// The line of the setting that a message from the command's parsers is about. They name the option
/// or the value that they refuse.
int line_to_blame(const std::vector<Setting>& settings, const std::string& message);

}  // namespace advsim::scenario
