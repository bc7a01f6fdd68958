#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "advsim/stimuli/host/script/script.hpp"

namespace advsim {

/// Every script in a file's bytes, empty ones included; docs/scripts.md has the grammar.
/// Throws InputError, naming `source` and the line.
std::vector<Script> parse_scripts(std::string_view bytes, const std::string& source);

}  // namespace advsim
