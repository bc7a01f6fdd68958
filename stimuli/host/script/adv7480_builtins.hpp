#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/stimuli/host/script/builtins.hpp"
#include "advsim/stimuli/host/script/spi_host.hpp"

// The ADV7480 start-up scripts that come with advsim.

namespace advsim {

struct Adv7480ScriptOptions {
  int lanes = 4;                     ///< 1, 2 or 4, for a name that does not say.
  std::vector<std::uint8_t> edid{};  ///< Up to 4 blocks of 128 bytes. With none, DDC stays off.
  bool full_range_rgb = false;       ///< Take the input as RGB 0-255, whatever it says of itself.
  /// The host reaches the CBUS map over SPI, so a built-in also turns the SPI pads on.
  std::optional<ScriptSpi> spi{};
};

/// For --help.
std::vector<BuiltinInfo> adv7480_builtin_scripts();

/// A built-in as a script file would hold it, or nothing if `name` is no built-in's.
/// Throws InputError for a lane count or an EDID that the chip cannot take.
std::optional<std::string> adv7480_builtin_script_text(std::string_view name, bool alsb_high,
                                                       const Adv7480ScriptOptions& options);

}  // namespace advsim
