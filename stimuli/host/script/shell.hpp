#pragma once

#include <string>
#include <vector>

namespace advsim::script_text {

/// The commands in a line pasted from a shell, such as "pi@cam:~ $ sudo i2cset ...; sleep 1", each
/// from its program's name to its last argument. A bare prompt has one empty command, and a line
/// of any other kind has none.
std::vector<std::string> shell_commands(const std::string& line);

}  // namespace advsim::script_text
