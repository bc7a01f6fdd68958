#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/base/rule_policy.hpp"
#include "testbenches/board/levels.hpp"
#include "testbenches/board/setup.hpp"
#include "testbenches/options/arguments.hpp"

namespace advsim::command {

/// An `advsim run` command line, checked, with its sources open and its scripts read.
struct RunRequest {
  std::string chip;
  BoardSetup board;
  BoardLevels levels;
  RulePolicy policy;

  int frames = 3;
  std::optional<Time> time;  ///< In place of `frames`.

  std::string out;
  bool vcd = false;
  std::vector<std::string> traces;
  bool track = false;
  bool quiet = false;
};

/// All but `out`. Throws InputError.
RunRequest read_run_request(const Arguments& arguments);

/// Empty after --help, which it prints. Throws InputError.
std::optional<RunRequest> read_run_request(const std::vector<std::string>& words);

}  // namespace advsim::command
