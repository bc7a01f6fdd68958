#pragma once

#include <string>
#include <vector>

#include "advsim/testbenches/frontends/regress/expectations/circumstances.hpp"
#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"

// Why a case fails, other than by an expectation.

namespace advsim::scenario {

std::string ended_early(Time end);

/// A line for each thing that was to be done to the board, and was not.
std::vector<std::string> missed_actions(const Scenario& scenario,
                                        const Circumstances& circumstances, const Ending& ending);

/// The findings that are neither waived nor expected.
struct Unexpected {
  std::vector<std::string> errors;    ///< But for those that missed_actions() tells of.
  std::vector<std::string> warnings;  ///< A line each, even if `strict` has made errors of them.
  std::vector<std::string> clues;     ///< What fails no case, but may explain a failure.
};

Unexpected unexpected_findings(const Scenario& scenario, const Circumstances& circumstances,
                               const Ending& ending);

}  // namespace advsim::scenario
