#pragma once

namespace advsim {

/// What the registers ask of the pixel port. A change acts from the next line's EAV.
struct Bt656Settings {
  bool powered = false;        ///< The core runs: neither reset nor power-down.
  bool data_driven = false;    ///< TOD is clear.
  bool llc_driven = false;     ///< TRI_LLC is clear.
  bool llc_inverted = false;   ///< PCLK is clear.
  bool llc_half_rate = false;  ///< LLC_PAD_SEL asks for 13.5 MHz.
};

}  // namespace advsim
