#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace advsim::script_text {

/// Splits a file's bytes into trimmed UTF-8 lines in which every kind of blank is a space.
/// Takes UTF-8, UTF-16 and Latin-1, with any line ends. Throws InputError for a binary file.
std::vector<std::string> decode_lines(std::string_view bytes, const std::string& source);

std::string lower(std::string_view text);

/// In quotes, and shortened if it is long.
std::string quote(std::string_view text);

}  // namespace advsim::script_text
