#pragma once

#include <string>
#include <vector>

#include "advsim/testbenches/frontends/regress/expectations/judgement.hpp"

namespace advsim::regress {

/// `advsim regress`. Takes the words after its name, and returns the exit status.
int run_command(const std::vector<std::string>& words, scenario::Runner runner);

}  // namespace advsim::regress
