#pragma once

#include <array>

#include "advsim/models/adv7480/cp/line.hpp"
#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"

// What the CP takes its input to be, and what it is asked to make of it.

namespace advsim {

/// 12-bit codes of channels A, B and C: G, R and B, or Y, Cr and Cb.
using CpColour = std::array<int, 3>;

struct ColourSpace {
  bool rgb = true;
  bool limited = false;
  bool bt709 = false;  ///< Otherwise BT.601. For RGB, it defines the luma of the picture controls.

  CpColour black() const {
    const int level = limited ? 256 : 0;
    return rgb ? CpColour{level, level, level} : CpColour{level, 2048, 2048};
  }
};

/// `height` is that of a frame.
ColourSpace input_space(const adv7480::Registers& registers, const hdmi::PixelDescription& pixels,
                        int height);
ColourSpace output_space(const adv7480::Registers& registers, ColourSpace input);

/// Full-range RGB, as the pattern generator draws it.
ColourSpace pattern_space(int height);

CpFormat output_format(const adv7480::Registers& registers, Time time, Outbox<Finding>& findings);

}  // namespace advsim
