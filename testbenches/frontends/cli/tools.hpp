#pragma once

#include <string>
#include <vector>

// The subcommands that need no SystemC. Each takes the words after its name and returns the exit
// status.

namespace advsim::command {

int list_registers(const std::vector<std::string>& words);
int check_conformance(const std::vector<std::string>& words);
int record_tmds(const std::vector<std::string>& words);
int merge_coverage(const std::vector<std::string>& words);
int print_options(const std::vector<std::string>& words);
int print_pinout(const std::vector<std::string>& words);
int print_edid(const std::vector<std::string>& words);

}  // namespace advsim::command
