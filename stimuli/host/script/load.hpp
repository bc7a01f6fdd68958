#pragma once

#include <optional>
#include <string>
#include <vector>

#include "advsim/stimuli/host/script/adv7480_builtins.hpp"
#include "advsim/stimuli/host/script/builtins.hpp"
#include "advsim/stimuli/host/script/runner.hpp"
#include "advsim/stimuli/host/script/script.hpp"

// Loading scripts for a chip. Whatever could not run is an InputError.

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

/// For --help: HDMI's, MHL's and the pixel port's.
std::vector<BuiltinInfo> all_adv7480_builtins();

/// As plan_scripts(), for an ADV7480, whose IO map is at 0x70 or 0x71. `pin` takes RESET and ALSB.
ScriptPlan plan_adv7480_scripts(const std::vector<std::string>& specs,
                                std::optional<bool> alsb_high = std::nullopt,
                                const Adv7480ScriptOptions& options = {});

}  // namespace advsim
