#pragma once

#include <optional>

#include "models/chips/adv7480_options.hpp"
#include "stimuli/hdmi/source.hpp"
#include "stimuli/script/load.hpp"
#include "testbenches/i2s/receiver.hpp"

namespace advsim {

/// What goes on an ADV7480's board.
struct Adv7480Setup {
  Adv7480Options chip;
  std::optional<HdmiSource> hdmi;
  ScriptPlan scripts;
  I2sFormat i2s;

  /// For the built-in scripts: the default EDID, and a lane count that suits the source.
  Adv7480ScriptOptions script_options() const;
};

/// A board with one source and one script, built-in or not.
Adv7480Setup board_for(HdmiSource source, const std::string& script = "hdmi-rgb888");

}  // namespace advsim
