#pragma once

#include <string>
#include <vector>

namespace advsim::command {

/// Splits options at spaces, with quotes and backslashes as in a shell. Nothing is expanded. Throws
/// InputError if a quote is left open.
std::vector<std::string> split_words(const std::string& text);

}  // namespace advsim::command
