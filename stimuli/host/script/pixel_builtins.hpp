#pragma once

#include "advsim/stimuli/host/script/adv7480_builtins.hpp"

// The built-in scripts for the ADV7480's pixel port.

namespace advsim {

/// For --help.
std::vector<BuiltinInfo> pixel_builtin_scripts();

/// As adv7480_builtin_script_text(). Unless its name says, `pixel-in` uses 2 lanes whatever the
/// options, since only that count suits every mode of the port.
std::optional<std::string> pixel_builtin_script_text(std::string_view name, bool alsb_high,
                                                     const Adv7480ScriptOptions& options);

}  // namespace advsim
