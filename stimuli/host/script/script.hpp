#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "advsim/models/core/time.hpp"
#include "advsim/stimuli/host/i2c/transfer.hpp"

namespace advsim {

/// The pins that a script can drive.
enum class ScriptPin { reset, pwrdwn, alsb, diag1, diag2 };

/// In the order of ScriptPin.
inline constexpr std::array<std::string_view, 5> script_pin_names{"RESET", "PWRDWN", "ALSB",
                                                                  "DIAG1", "DIAG2"};

/// What an `expect` or a `poll` asks of the bytes read.
struct ScriptCheck {
  I2cBytes wanted;
  I2cBytes mask;                ///< One for each wanted byte.
  std::optional<Time> timeout;  ///< Makes it a `poll`.
};

struct ScriptTransfer {
  I2cTransfer messages;
  std::optional<ScriptCheck> check;
};

struct ScriptDelay {
  Time duration = 0;
};

struct ScriptPinChange {
  ScriptPin pin = ScriptPin::reset;
  double value = 0;  ///< 0 or 1, or volts for a DIAG pin.
};

struct ScriptCommand {
  int line = 0;
  std::variant<ScriptTransfer, ScriptDelay, ScriptPinChange> action;
  /// For a masked write: the bits of its last bytes that come from what the command before it read.
  I2cBytes kept_bits{};
};

struct Script {
  std::string source;  ///< For messages: the file's path, or a built-in's name.
  std::string title;   ///< Empty if it has none.
  int title_line = 0;
  std::vector<ScriptCommand> commands;
};

}  // namespace advsim
