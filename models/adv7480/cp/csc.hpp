#pragma once

#include <array>

#include "advsim/models/adv7480/cp/colour_space.hpp"
#include "advsim/models/core/readback.hpp"

namespace advsim {

/// The colour space converter as its registers hold it. On 12-bit data, with 13-bit signed terms:
/// out = (A x row[0] / 4096 + B x row[1] / 4096 + C x row[2] / 4096 + row[3]) x 2^scale.
struct Csc {
  int mode = 0;  ///< As CSC_COEFF_SEL_RB shows it.
  int scale = 1;
  std::array<std::array<int, 4>, 3> rows{{{2048, 0, 0, 0}, {0, 2048, 0, 0}, {0, 0, 2048, 0}}};

  void read_back(Readback& readback) const;
};

/// From one space to another, and nothing else.
Csc plain_csc(ColourSpace from, ColourSpace to);

/// The automatic or the manual matrix, with the picture controls, gains and offsets folded in.
Csc programmed_csc(const adv7480::Registers& registers, ColourSpace from, ColourSpace to);

}  // namespace advsim
