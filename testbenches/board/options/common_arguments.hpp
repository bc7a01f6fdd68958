#pragma once

#include "advsim/models/common/chip_options.hpp"
#include "advsim/models/core/fault_text.hpp"
#include "advsim/stimuli/analog/rate.hpp"
#include "advsim/testbenches/board/options/board_arguments.hpp"

// The options of `advsim run` that every chip's board takes.

namespace advsim::command {

inline constexpr const char* needs_encoder =
    "this is for a pattern, a picture or a video, and there is none";

inline void read_chip_options(const Arguments& arguments, ChipOptions& options) {
  options.seed = arguments.number("seed", UINT64_MAX, options.seed);
  options.corner = arguments.choice<Corner>("corner",
                                            {{"min", Corner::min},
                                             {"typ", Corner::typ},
                                             {"max", Corner::max},
                                             {"random", Corner::random}},
                                            options.corner);
}

inline std::optional<bool> read_alsb(const Arguments& arguments, HostDefaults defaults) {
  return arguments.choice<std::optional<bool>>(
      "alsb", {{"0", false}, {"1", true}, {"low", false}, {"high", true}},
      defaults.alsb_low ? std::optional(false) : std::nullopt);
}

template <class SourceOptions>
void read_playback(const Arguments& arguments, SourceOptions& options) {
  if (arguments.has("rate")) options.rate = arguments.parsed("rate", parse_rate);
  options.loop = arguments.has("loop");
}

template <class Source>
void schedule_plugs(const Arguments& arguments, Source& source) {
  for (const std::string& time : arguments.all("unplug"))
    source.unplug(parse_time("--unplug", time));
  for (const std::string& time : arguments.all("plug")) source.plug(parse_time("--plug", time));
}

/// `plan()` loads the scripts. An error begins with the name of the one that it is about.
template <class Plan>
ScriptPlan read_scripts(const std::vector<std::string>& specs, Plan plan) {
  try {
    return plan();
  } catch (const InputError& error) {
    const std::string_view cause = error.what();
    for (const std::string& spec : specs) {
      if (cause.rfind(spec.substr(0, spec.find('#')), 0) == 0)
        throw OptionError("script", error.what(), spec);
    }
    throw OptionError("script", error.what());
  }
}

/// Last, since a fault may need the board's sources and its choice of port.
template <class Setup>
void read_faults(const Arguments& arguments, Setup& board) {
  arguments.for_each("fault", [&board](const std::string& text) {
    board.inject(parse_fault(text, board.chip.seed));
  });
}

}  // namespace advsim::command
