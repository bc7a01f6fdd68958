#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "advsim/stimuli/files/text/text_file.hpp"
#include "advsim/stimuli/host/script/script.hpp"
#include "advsim/testbenches/frontends/regress/scenario/expectation.hpp"
#include "advsim/testbenches/frontends/regress/scenario/limits.hpp"

namespace advsim::scenario {

/// Raised only when a file could mean something else. Every earlier one stays readable.
inline constexpr int newest_version = 1;

inline constexpr TextKind scenario_file{"a scenario", largest_file};

/// An option of `advsim run`.
struct Setting {
  int line = 0;
  std::string name;
  std::string value;  ///< Empty for a flag.
};

struct StandardChange {
  std::string standard;
};

struct Event {
  int line = 0;
  Time at = 0;
  std::variant<Setting, ScriptPinChange, StandardChange> action;
  std::string text{};  ///< For people.
};

/// One case: a file without a matrix, or one point of it. Its paths count from the file's folder.
struct Scenario {
  std::string file;
  std::string name;
  std::string variant;  ///< Such as "chip=adv7281,seed=2"; empty without a matrix.
  std::string description;
  std::optional<Time> timeout;    ///< Of wall-clock time.
  std::vector<std::string> tags;  ///< In lower case.
  std::string skip;               ///< Why it is not to be run; empty if it is.
  std::string expected_failure;   ///< Why it is known to fail; empty if it is not.
  std::vector<Setting> settings;
  std::vector<Event> events;  ///< In order of time, then of the file.
  std::vector<Expectation> expectations;
};

/// The keys that say what an entry of `events` is.
const std::vector<std::string_view>& event_kinds();

/// The name, and the variant in brackets.
std::string title_of(const std::string& name, const std::string& variant);

/// Every case in a file's bytes, which may be any. Opens no file, so settings' values are checked
/// only when a case runs. Throws InputError, naming `file` and the line.
std::vector<Scenario> parse_scenarios(std::string_view bytes, const std::string& file);

}  // namespace advsim::scenario
