#pragma once

#include <map>
#include <string>

namespace advsim::scenario {

/// Gives each absolute path its bytes, making folders and keeping permissions. All are written in
/// full before any takes its place. Throws InputError if one cannot be.
void replace_files(const std::map<std::string, std::string>& contents);

}  // namespace advsim::scenario
