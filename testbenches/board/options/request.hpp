#pragma once

#include <optional>
#include <string>
#include <vector>

#include "advsim/models/core/rule_policy.hpp"
#include "advsim/testbenches/board/board_view.hpp"
#include "advsim/testbenches/board/options/arguments.hpp"
#include "advsim/testbenches/board/options/option_table.hpp"
#include "advsim/testbenches/board/options/stimuli.hpp"
#include "advsim/testbenches/board/setup.hpp"

// From a front end's words to a run. Every fault is an InputError that names the option.

namespace advsim {

/// Checked, with its sources open and its scripts read.
struct Request {
  FrontEnd front_end = FrontEnd::run;
  BoardSetup board;
  BoardParts parts;
  BoardLevels levels;
  RulePolicy policy;
  std::vector<std::string> waivers;
  bool strict = false;
  std::vector<Stimulus> stimuli;
  std::vector<Finding> remarks;     ///< About the options themselves.
  std::vector<std::string> inputs;  ///< The files that the run reads.

  int frames = 0;
  std::optional<Time> time;  ///< In place of `frames`.

  std::string out;                 ///< Empty for no files.
  std::optional<int> keep_frames;  ///< All, unless given.
  bool vcd = false;
  std::vector<std::string> traces;
  bool track = false;
  bool quiet = false;
};

/// Refuses any option that the front end does not take. `part` is for one that has no --chip.
command::Arguments read_arguments(FrontEnd front_end, std::vector<std::string> words,
                                  std::optional<Part> part = std::nullopt);

Request read_request(FrontEnd front_end, const command::Arguments& arguments,
                     BoardParts parts = {});

/// From --waive and --fatal.
RulePolicy read_rule_policy(FrontEnd front_end, const command::Arguments& arguments);

/// Refuses a fault that the video port cannot show at that level.
void require_level(const Fault& fault, Level video);

}  // namespace advsim
