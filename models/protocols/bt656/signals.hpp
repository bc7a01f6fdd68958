#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/clock.hpp"

namespace advsim {

/// The pixel port at `tlm` level: one line, delivered at `clock.end`. While the clock is stopped, a
/// line of no bytes and no duration tells of a change in the drive flags.
struct Bt656Line {
  LineClock clock;
  std::vector<std::uint8_t> bytes;  ///< One a cycle, from the FF of EAV.
  bool data_driven = true;
  bool llc_driven = true;
  bool llc_inverted = false;
  bool llc_half_rate = false;
};

/// The pixel port at one instant, at `word` or `pins` level. What is not driven reads as 0.
struct Bt656Bus {
  bool llc = false;
  std::uint8_t data = 0;  ///< P7 to P0.
  bool data_driven = false;
  bool llc_driven = false;
  /// False at `pins` level from the end of one byte's valid window to the start of the next one's,
  /// if the two bytes differ. A four-state simulator drives X on the bus.
  bool data_valid = true;
};

}  // namespace advsim
