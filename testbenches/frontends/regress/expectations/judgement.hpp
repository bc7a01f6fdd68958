#pragma once

#include <string>
#include <vector>

#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"

namespace advsim::scenario {

struct Judgement {
  bool passed = false;
  std::string why;
  /// A line for each warning that the scenario neither waives nor expects.
  std::vector<std::string> warnings{};
  std::vector<std::string> unused_waivers{};
};

/// What a regression asks of a case, besides what its scenario does.
struct CaseOptions {
  std::string out;     ///< An absolute folder, for the run's files.
  std::string repeat;  ///< A command for its report.
  bool strict = false;
  bool keep_video = false;  ///< All of it. Otherwise only the last few frames are written.
  /// A golden that is missing or differs is no failure, and is noted in `out` for update_goldens().
  bool update_goldens = false;
};

/// From a Runner, once all else in the case has been found right. Updating goldens cures it.
struct MissingGolden : InputError {
  using InputError::InputError;
};

/// The part of a regression that needs SystemC, or opens a scenario's files. Each throws
/// InputError.
struct Runner {
  /// Runs a scenario, and judges it. It needs a process of its own.
  Judgement (*run)(const Scenario& scenario, const CaseOptions& options) = nullptr;
  /// Checks all that can be checked without running. Gives the files that the case reads, as paths
  /// from the scenario's folder.
  std::vector<std::string> (*check)(const Scenario& scenario) = nullptr;
};

}  // namespace advsim::scenario
