#pragma once

#include <string>

#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"

namespace advsim::scenario {

struct Judgement {
  bool passed = false;
  std::string why;
  std::string note;  ///< Something that its writer should know, pass or fail.
};

/// Runs a scenario, writes the run's files in the absolute folder `out`, and judges it. `repeat` is
/// a command for its report. Throws InputError.
using Runner = Judgement (*)(const Scenario& scenario, const std::string& out,
                             const std::string& repeat);

}  // namespace advsim::scenario
