#pragma once

#include <string>
#include <vector>

namespace advsim::command {

/// `advsim rom`. Takes the words after its name and returns the exit status.
int print_rom(const std::vector<std::string>& words);

}  // namespace advsim::command
