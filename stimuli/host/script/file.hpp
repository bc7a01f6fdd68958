#pragma once

#include <optional>
#include <string>
#include <vector>

#include "advsim/stimuli/host/script/script.hpp"

namespace advsim {

/// The script that `FILE` or `FILE#TITLE` names, or nothing if there is no such file.
/// `pins` are those that the part has. Throws InputError for anything that could not run.
std::optional<Script> load_script_file(const std::string& spec, const std::vector<ScriptPin>& pins);

}  // namespace advsim
