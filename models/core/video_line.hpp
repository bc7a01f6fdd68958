#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/clock.hpp"

namespace advsim {

/// A decoded line on its way to an output port, inside a chip. It is handed over before
/// `clock.start`. While the core runs, each line starts where the one before it ended; a line that
/// no other follows is the last before the clock stops.
struct VideoLine {
  LineClock clock;           ///< One cycle a byte, from the first byte of EAV: 1716 or 1728 cycles.
  int number = 1;            ///< In the frame, from 1.
  bool field = false;        ///< The F bit: set in the even field.
  bool blanking = true;      ///< The V bit.
  bool progressive = false;  ///< Each run of active lines is a whole frame, and F stays 0.
  std::vector<std::uint8_t> ancillary;  ///< Whole ancillary packets, to follow EAV.
  std::vector<std::uint8_t> active;     ///< Cb Y Cr Y: 1440 bytes, none of them 00 or FF.
};

}  // namespace advsim
