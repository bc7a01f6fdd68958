#pragma once

#include <cstdint>
#include <vector>

#include "models/audio/port.hpp"
#include "models/bt656/port.hpp"
#include "models/dphy/transmitter.hpp"
#include "testbenches/dpi/layout.hpp"

namespace advsim::dpi {

/// All that a chip shows its bench.
struct Outputs {
  std::uint64_t pins = 0;     ///< As in `out`.
  std::uint64_t invalid = 0;  ///< Those of `pins` that are between two valid windows.
  std::uint64_t ppi = 0;
  // At `tlm` level. The bench empties them.
  std::vector<std::uint8_t> packet;
  std::vector<std::uint32_t> audio;

  /// Takes what a port has put out, at whichever level it is watched.
  void take(Bt656Port& port);
  void take(DphyTransmitter& port);
  void take(I2sPort& port);

  void set(Bits bits, std::uint64_t value) { bits.set(pins, value); }
  void set(Bits bits, std::uint64_t value, bool valid) {
    bits.set(pins, value);
    bits.set(invalid, valid ? 0 : ~std::uint64_t{0});
  }
};

}  // namespace advsim::dpi
