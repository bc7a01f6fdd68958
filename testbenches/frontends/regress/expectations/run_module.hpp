#pragma once

#include "advsim/testbenches/frontends/regress/expectations/judgement.hpp"

namespace advsim::scenario {

/// The Runner, on `advsim run`'s bench. It needs a process of its own: SystemC elaborates only
/// once, and it moves to the scenario's folder.
Judgement run(const Scenario& scenario, const std::string& out, const std::string& repeat);

}  // namespace advsim::scenario
