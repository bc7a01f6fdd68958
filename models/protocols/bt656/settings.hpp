#pragma once

#include <optional>

#include "advsim/models/core/corner.hpp"

namespace advsim {

/// The timing at the pins of a port that is specified by setup and hold times.
struct Bt656Drive {
  struct Window {
    Time setup = 0;
    Time hold = 0;
  };

  int high_permille = 500;  ///< LLC's duty cycle.
  Window rising{};          ///< At full rate, about whichever edge samples.
  Window falling{};
  /// At `min` the data are valid for the windows alone. At `max` they change in one instant, and
  /// `typ` lies halfway. `random` is anywhere between the two.
  SeededCorner corner = Corner::typ;
  int phase = 0;        ///< LLC alone is delayed by this many 32nds of its period.
  int high_spread = 0;  ///< Each cycle's `high_permille` is drawn from this much either way.
};

/// What the registers ask of the pixel port. A change acts from the next line's EAV.
struct Bt656Settings {
  bool powered = false;        ///< The core runs: neither reset nor power-down.
  bool data_driven = false;    ///< TOD is clear.
  bool llc_driven = false;     ///< TRI_LLC is clear.
  bool llc_inverted = false;   ///< PCLK is clear.
  bool llc_half_rate = false;  ///< LLC_PAD_SEL asks for 13.5 MHz, or the port is DDR.
  /// How often each byte of a timing code is sent: 2 in BT.1120's multiplex, 0 for no codes.
  int code_copies = 1;
  std::optional<Bt656Drive> drive{};  ///< In place of the ADV728x's t16 to t19.
};

}  // namespace advsim
