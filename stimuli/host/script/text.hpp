#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "advsim/stimuli/files/text/text_file.hpp"

namespace advsim::script_text {

/// Commands are ASCII, so a wrong guess at the code page can only garble a comment or a title.
inline constexpr TextKind script_file{"a script", 8 << 20, ";#:"};

/// decode_text(), as trimmed lines in which a tab is a space.
std::vector<std::string> decode_lines(std::string_view bytes, const std::string& source,
                                      const TextKind& kind = script_file);

std::string lower(std::string_view text);

/// In quotes, and shortened if it is long.
std::string quote(std::string_view text);

}  // namespace advsim::script_text
