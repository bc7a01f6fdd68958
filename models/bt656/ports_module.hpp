#pragma once

#include <array>
#include <cstdint>

#include "models/base/ports_module.hpp"
#include "models/bt656/signals.hpp"

// The pixel port's groups of signals. `Pin` is OutPin, InPin or a signal.

namespace advsim {

/// `word` level: the byte changes as LLC falls, or as it rises if LLC is inverted.
template <template <class> class Pin>
struct Bt656Word {
  Pin<bool> LLC{"word_LLC"};
  Pin<std::uint32_t> P{"word_P"};  ///< Of the type that Verilator gives an 8-bit port.
  Pin<bool> P_OE{"word_P_OE"};
  Pin<bool> LLC_OE{"word_LLC_OE"};
};

/// `pins` level.
template <template <class> class Pin>
struct Bt656Pins {
  Pin<bool> LLC{"LLC"};
  std::array<Pin<bool>, 8> P{Pin<bool>("P0"), Pin<bool>("P1"), Pin<bool>("P2"), Pin<bool>("P3"),
                             Pin<bool>("P4"), Pin<bool>("P5"), Pin<bool>("P6"), Pin<bool>("P7")};
  Pin<bool> P_OE{"P_OE"};      ///< Low while P7 to P0 are tri-stated.
  Pin<bool> LLC_OE{"LLC_OE"};  ///< Low while LLC is tri-stated.
};

/// A transmitter's side. Only the groups that have a bound port are driven.
struct Bt656Outputs {
  Out<Bt656Line> tlm{"tlm"};
  Bt656Word<OutPin> word;
  Bt656Pins<OutPin> pins;
};

}  // namespace advsim
