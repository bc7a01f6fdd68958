#pragma once

#include "advsim/testbenches/board/options/request.hpp"
#include "advsim/testbenches/frontends/regress/expectations/circumstances.hpp"
#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"

namespace advsim::scenario {

/// The `advsim run` that a scenario describes, with every event but the pins'. Opens its files from
/// the present folder. Throws InputError, naming the scenario's file and line.
Request request_for(const Scenario& scenario);

/// Of the request that the scenario gave, before a board takes its sources.
Circumstances circumstances_of(const Scenario& scenario, const Request& request);

/// The error, with the file and the line of the setting that it is about.
InputError in_scenario(const Scenario& scenario, const InputError& error);

}  // namespace advsim::scenario
