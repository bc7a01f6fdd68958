#pragma once

#include "advsim/testbenches/frontends/regress/expectations/judgement.hpp"

namespace advsim::scenario {

/// On `advsim run`'s bench.
Runner bench_runner();

}  // namespace advsim::scenario
