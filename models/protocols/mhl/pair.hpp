#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/clock.hpp"

// MHL's one TMDS pair, at each level. Its common mode is the clock, and in 24-bit mode each period
// carries a character of channel 0, then 1, then 2.

namespace advsim {

/// `tlm` level. It keeps the rules of a TmdsRun.
struct MhlRun {
  Clock clock{1};
  Time origin = 0;  ///< Of the clock's edge 0.
  std::int64_t first = 0;
  std::vector<std::uint16_t> characters;  ///< Of whole periods, in the order of the wire.
  int per_clock = 3;                      ///< 4 is PackedPixel.

  Time time_of(std::int64_t period) const { return origin + clock.edge(first + period); }
};

/// `word` level. A period begins as `clock` rises; `strobe` rises in the middle of each character.
struct MhlWord {
  bool clock = false;
  bool strobe = false;
  std::uint32_t character = 0;
};

/// `pins` level: 30 bits a period, each character from bit 0 up.
struct MhlLevels {
  bool clock = false;
  bool data = false;
};

}  // namespace advsim
