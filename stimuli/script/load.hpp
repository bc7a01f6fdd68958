#pragma once

#include <optional>
#include <string>
#include <vector>

#include "stimuli/script/builtins.hpp"
#include "stimuli/script/runner.hpp"
#include "stimuli/script/script.hpp"

// Loading scripts for an ADV728x. Whatever could not run is an InputError.

namespace advsim {

/// The pins of a part that a script can drive.
std::vector<ScriptPin> script_pins(Part part);

/// `spec` is a built-in's name, `FILE` or `FILE#TITLE`. `pins` are those that `pin` may name.
Script load_script(const std::string& spec, const std::vector<ScriptPin>& pins,
                   const BuiltinOptions& builtin);

/// True if the script's first access to a main map is at 0x21 (8-bit 42).
bool wants_alsb_high(const Script& script);

/// All that a ScriptRunner needs. Unless `alsb_high` says, ALSB suits the first script, and is low
/// for a built-in.
ScriptPlan plan_scripts(Part part, const std::vector<std::string>& specs,
                        std::optional<bool> alsb_high = std::nullopt,
                        const SourceLevels& levels = {});

}  // namespace advsim
