#pragma once

#include <string>
#include <vector>

namespace advsim::script_text {

/// The commands in a line pasted from a shell, such as "pi@cam:~ $ sudo i2cset ...; sleep 1", each
/// from its program's name to its last argument; or in a line that starts with a transfer, such as
/// "w2@0x20 0x0e 0x00; w2@0x20 0x0f 0x00". A bare prompt has one empty command, and a line
/// of any other kind has none.
std::vector<std::string> shell_commands(const std::string& line);

}  // namespace advsim::script_text
