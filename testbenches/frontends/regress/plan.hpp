#pragma once

#include <optional>
#include <string>
#include <vector>

#include "advsim/testbenches/frontends/regress/record.hpp"
#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"

namespace advsim::regress {

inline constexpr std::size_t most_cases = 100'000;

/// What the command line asks to have run.
struct Selection {
  std::vector<std::string> paths;
  std::vector<std::string> filters;
  std::optional<std::string> variant;
  std::optional<Time> timeout;  ///< In place of the scenarios' own.

  /// The same, as the command line gives it.
  std::vector<std::string> words() const;
};

struct Job {
  /// Empty for a file that cannot be read, whose result is already whole.
  std::optional<scenario::Scenario> scenario;
  Time timeout = 0;
  CaseResult result;
};

struct Plan {
  std::string hash;  ///< Of the scenario files and the choice of cases.
  std::vector<Job> jobs;
};

/// Reads every scenario, in the order of the paths and then of the files' names. Throws InputError
/// if that gives no case, or too many.
Plan make_plan(const Selection& selection);

/// "FILE: NAME [VARIANT]", which is what filters see.
std::string full_name(const CaseResult& result);

}  // namespace advsim::regress
