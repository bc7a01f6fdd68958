#pragma once

#include <optional>

#include "advsim/models/adv7480/audio/conditions.hpp"
#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/protocols/i2s/signals.hpp"

// What the registers ask of the audio blocks.

namespace advsim::audio {

struct MuteSettings {
  bool forced = false;
  bool stay_muted = false;
  Time wait = 0;
  int speed = 0;
  std::optional<bool> bypass_delay_line;  ///< Empty for automatic.
};

struct ProcessorSettings {
  bool in_reset = true;
  bool running = false;
  Conditions masks;  ///< Those that mute.
  int cts_threshold = 0;
  MuteSettings mute;
};

struct PortSettings {
  bool driven = false;
  I2sJustification justification = I2sJustification::i2s;
  int width = 0;  ///< Of a right-justified sample.
  bool tdm = false;
  bool spdif = false;
  int mclk_per_frame = 0;  ///< 0 for a reserved code.
};

ProcessorSettings processor_settings(const Adv7480Settings& chip);
PortSettings port_settings(const Adv7480Settings& chip);

}  // namespace advsim::audio
