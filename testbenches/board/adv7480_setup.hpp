#pragma once

#include <optional>
#include <vector>

#include "models/base/fault.hpp"
#include "models/chips/adv7480_options.hpp"
#include "stimuli/cec/peer.hpp"
#include "stimuli/hdmi/source.hpp"
#include "stimuli/mhl/source.hpp"
#include "stimuli/pixel/source.hpp"
#include "stimuli/script/load.hpp"
#include "testbenches/i2s/receiver.hpp"

namespace advsim {

/// What goes on an ADV7480's board.
struct Adv7480Setup {
  Adv7480Options chip;
  std::optional<HdmiSource> hdmi;
  std::optional<MhlSource> mhl;  ///< VBUS_EN switches the 5 V that it brings to RX_5V.
  std::optional<PixelSource> pixels;
  std::optional<CecPeer> cec_peer;
  bool watch_pixel_port = false;  ///< The video receiver is on that, not on CSI-2.
  ScriptPlan scripts;
  std::vector<Fault> faults;  ///< The chip's own.
  I2sFormat i2s;

  /// For the built-in scripts: the default EDID, and a lane count that suits the source.
  Adv7480ScriptOptions script_options() const;

  /// Hands `unplug` and `tmds_bits` to the sources that are there by now, and any other fault to
  /// `faults`. Throws InputError for one that this board cannot have or would not see.
  void inject(const Fault& fault);
};

/// A board with one source and one script, built-in or not.
Adv7480Setup board_for(HdmiSource source, const std::string& script = "hdmi-rgb888");
Adv7480Setup board_for(MhlSource source, const std::string& script = "mhl-rgb888");

}  // namespace advsim
