#pragma once

#include <optional>
#include <string>
#include <vector>

#include "testbenches/board/levels.hpp"
#include "testbenches/board/setup.hpp"

namespace advsim::command {

/// An `advsim run` command line, checked, with its sources open and its scripts read.
struct RunRequest {
  std::string chip;
  BoardSetup board;
  BoardLevels levels;

  int frames = 3;
  std::optional<Time> time;  ///< In place of `frames`.

  std::string out;
  bool vcd = false;
  bool quiet = false;
};

/// Empty after --help, which it prints. Throws InputError.
std::optional<RunRequest> read_run_request(const std::vector<std::string>& words);

}  // namespace advsim::command
