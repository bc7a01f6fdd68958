#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/core/level.hpp"

// Every option of every front end, and all that the front ends do differently.

namespace advsim {

enum class FrontEnd {
  run,
  regress,
  exec,
  linux_guest,
  harness,
  c,
  hdl,
  hdl_checker,
  attach,  ///< New sources for a board that is running.
};

struct FrontEndInfo {
  /// Who says when the run ends.
  enum class Ending {
    frames,   ///< --frames or --time, by default 3 frames.
    program,  ///< The user's program, and then any --frames or --time.
    bench,    ///< The user's bench, which keeps the clock.
  };

  FrontEnd id;
  std::string_view name;
  Ending ending;
  Level level;           ///< Of ports that no option names.
  bool has_levels;       ///< Otherwise `tlm` is the only one.
  bool has_host;         ///< Of advsim's own, to run scripts.
  bool default_script;   ///< With no --script, a built-in that suits the input runs.
  bool alsb_low;         ///< Unless --alsb says. Otherwise it suits the first script.
  bool last_rule_wins;   ///< Of --waive and --fatal. Otherwise a waiver does.
  bool programs_status;  ///< Is the exit status. Otherwise an error finding makes that 1.
  bool needs_stimuli;    ///< One that never happened is an error. Otherwise it is a warning.
  /// If set, its reason for every option that it refuses.
  const char* refusal = nullptr;
};

/// In the order of FrontEnd.
const std::vector<FrontEndInfo>& front_end_table();
const FrontEndInfo& info_of(FrontEnd front_end);

/// What some options act on, and so which front ends can take them.
struct OptionRole {
  std::vector<FrontEnd> takers;
  const char* refusal;      ///< Why the others do not.
  bool needs_host = false;  ///< A Harness can be made without one.
};

struct Option {
  enum Count { flag, flag_or_one, one, many };
  /// A `word` is read in either case; `text` keeps its own, as does what may name a `file` to read.
  enum class Value { text, file, word, bit, number, time, level };
  enum class Group { chip, analog, adv7480, input, run, output, guest };

  std::string_view name;
  Count count;
  Value value;
  const char* value_name;
  Group group;  ///< Its heading in --help. Two of them are for one family alone.
  const OptionRole* role;
  const char* help;  ///< Null if another's covers it.
  char letter = 0;

  std::optional<Family> family() const;
};

const std::vector<Option>& option_table();
/// Throws std::out_of_range if there is none.
const Option& option_named(std::string_view name);

bool takes(FrontEnd front_end, const Option& option);
const char* refusal_of(FrontEnd front_end, const Option& option);

}  // namespace advsim
