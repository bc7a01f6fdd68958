#pragma once

#include <optional>
#include <vector>

#include "advsim/models/adv7480/options.hpp"
#include "advsim/models/core/fault.hpp"
#include "advsim/stimuli/hdmi/cec/peer.hpp"
#include "advsim/stimuli/hdmi/mhl/source.hpp"
#include "advsim/stimuli/hdmi/source.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/pixel/source.hpp"
#include "advsim/testbenches/board/board_view.hpp"
#include "advsim/testbenches/receivers/i2s/receiver.hpp"

namespace advsim {

/// Null for a source that is not there.
SourceStatus adv7480_sources(const HdmiSource* hdmi, const MhlSource* mhl, bool pixels,
                             bool cec_peer);

/// What goes on an ADV7480's board.
struct Adv7480Setup {
  static constexpr Part part = Part::adv7480;
  Adv7480Options chip;
  std::optional<HdmiSource> hdmi;
  std::optional<MhlSource> mhl;  ///< VBUS_EN switches the 5 V that it brings to RX_5V.
  std::optional<PixelSource> pixels;
  std::optional<CecPeer> cec_peer;
  bool watch_pixel_port = false;  ///< The video receiver is on that, not on CSI-2.
  ScriptPlan scripts;
  std::vector<Fault> faults;  ///< The chip's own.
  I2sFormat i2s;
  Adv7480ScriptOptions builtins;  ///< What the built-in scripts were told.

  SourceStatus sources() const {
    return adv7480_sources(hdmi ? &*hdmi : nullptr, mhl ? &*mhl : nullptr, pixels.has_value(),
                           cec_peer.has_value());
  }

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
