#pragma once

#include <optional>
#include <string>
#include <vector>

#include "advsim/testbenches/frontends/regress/selection.hpp"

namespace advsim::regress {

inline constexpr std::size_t most_cases = 100'000;

struct Job {
  /// Empty for a skipped case and for a file that cannot be read, whose result is already whole.
  std::optional<scenario::Scenario> scenario;
  Time timeout = 0;
  CaseResult result;
};

struct Plan {
  std::string hash;  ///< Of the scenario files, the choice of cases and --strict.
  std::vector<Job> jobs;
  std::vector<Input> inputs{};
};

/// Reads every scenario, in the order of the paths and then of the files' names. Throws InputError
/// if a path or a filter gives no case, or there are too many.
Plan make_plan(const Selection& selection);

}  // namespace advsim::regress
