#pragma once

#include <vector>

#include "advsim/models/common/chip_view.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/stimuli/hdmi/cec/peer.hpp"

namespace advsim {

/// The level of each port group on a board.
struct BoardLevels {
  Level input = Level::tlm;  ///< Analog or TMDS.
  Level i2c = Level::tlm;    ///< DDC too.
  Level video = Level::tlm;
  Level audio = Level::tlm;
  bool check_timing = false;  ///< Puts a passive checker on each port that runs at `pins`.
};

/// What a board adds to a chip, besides the sources.
struct BoardParts {
  bool host = true;
  bool receiver = true;
};

/// What the built-in sources on a board lead one to expect.
struct SourceStatus {
  bool video = false;
  bool sound = false;
  bool mhl = false;
  /// The source has yet to authenticate, so the picture is not the encrypted one.
  bool awaits_hdcp = false;
  bool cec_peer = false;
};

/// What the CEC peer saw.
struct CecLog {
  std::vector<Stamped<CecFrame>> received;
  std::vector<CecResult> sent;
};

/// A chip and what is plugged into it, however they are wired: all that a session asks about.
class BoardView {
 public:
  virtual ~BoardView() = default;

  virtual const ChipView& view() const = 0;
  virtual SourceStatus sources() const = 0;
  /// Brings `log` up to date. Always give it the same one.
  virtual void take_cec_log(CecLog& /*log*/) {}
};

}  // namespace advsim
