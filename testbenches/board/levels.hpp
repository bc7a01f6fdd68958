#pragma once

#include "models/base/level.hpp"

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

}  // namespace advsim
