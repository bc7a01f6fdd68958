#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/stimuli/host/script/adv7480_builtins.hpp"

// The ADV7480 start-up scripts that play the host's part for an MHL source.

namespace advsim {

/// For --help.
std::vector<BuiltinInfo> mhl_builtin_scripts();

/// "mhl-X" is the built-in "hdmi-X" and then the MHL handshake; any other name gives nothing.
/// With an `mhl_edid` the chip is in dual mode, and `options.edid` is HDMI's. Throws InputError as
/// adv7480_builtin_script_text() does, and unless each EDID of dual mode has 128 or 256 bytes.
std::optional<std::string> mhl_builtin_script_text(std::string_view name, bool alsb_high,
                                                   const Adv7480ScriptOptions& options,
                                                   const std::vector<std::uint8_t>& mhl_edid = {});

}  // namespace advsim
