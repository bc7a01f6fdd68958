#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/common/parts/parts.hpp"

// The ADV728x start-up scripts that come with advsim.

namespace advsim {

/// What autodetection cannot tell from a signal, and firmware must know about its source.
struct SourceLevels {
  bool pedestal_525 = false;  ///< Black is at 7.5 IRE: NTSC M rather than NTSC J.
  bool pedestal_625 = false;  ///< Likewise: PAL N.
  bool betacam = false;
};

struct BuiltinOptions {
  Part part = Part::adv7282a_m;
  bool alsb_high = false;
  SourceLevels levels{};
};

struct BuiltinInfo {
  std::string_view name;  ///< With its optional parts in brackets.
  std::string_view description;
};

/// For --help.
std::vector<BuiltinInfo> builtin_scripts();

/// A built-in as a script file would hold it, or nothing if `name` is no built-in's.
/// Throws InputError if the part cannot do what the name asks.
std::optional<std::string> builtin_script_text(std::string_view name,
                                               const BuiltinOptions& options);

}  // namespace advsim
