#pragma once

#include "models/base/fault_text.hpp"
#include "models/chips/options.hpp"
#include "stimuli/analog/rate.hpp"
#include "testbenches/options/arguments.hpp"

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

inline std::optional<bool> read_alsb(const Arguments& arguments) {
  return arguments.choice<std::optional<bool>>(
      "alsb", {{"0", false}, {"1", true}, {"low", false}, {"high", true}}, std::nullopt);
}

template <class SourceOptions>
void read_playback(const Arguments& arguments, SourceOptions& options) {
  if (arguments.has("rate")) options.rate = parse_rate(arguments.text("rate"));
  options.loop = arguments.has("loop");
}

template <class Source>
void schedule_plugs(const Arguments& arguments, Source& source) {
  for (const std::string& time : arguments.all("unplug"))
    source.unplug(parse_time("--unplug", time));
  for (const std::string& time : arguments.all("plug")) source.plug(parse_time("--plug", time));
}

/// Last, since a fault may need the board's sources and its choice of port.
template <class Setup>
void read_faults(const Arguments& arguments, Setup& board) {
  for (const std::string& text : arguments.all("fault"))
    board.inject(parse_fault(text, board.chip.seed));
}

}  // namespace advsim::command
