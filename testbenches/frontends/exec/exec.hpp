#pragma once

#include <string>
#include <vector>

namespace advsim::command {

/// `advsim exec`, given the words after that. Returns the exit status, or throws InputError.
int exec_program(const std::vector<std::string>& words);

}  // namespace advsim::command
