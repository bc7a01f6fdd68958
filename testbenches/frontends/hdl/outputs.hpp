#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/adv7480/audio/port.hpp"
#include "advsim/models/common/chip_tap.hpp"
#include "advsim/models/protocols/bt656/port.hpp"
#include "advsim/models/protocols/dphy/transmitter.hpp"
#include "advsim/testbenches/board/receivers.hpp"
#include "advsim/testbenches/frontends/hdl/layout.hpp"

namespace advsim::dpi {

/// Who, besides the bench, is shown the ports' packets. Either may be null.
struct Listeners {
  ChipTap* tap = nullptr;
  Receivers* receivers = nullptr;

  template <class Item>
  void put(const Item& item) const {
    if (tap != nullptr) tap->put(item);
    if (receivers != nullptr) receivers->put(item);
  }
};

/// All that a chip shows its bench.
struct Outputs {
  std::uint64_t pins = 0;     ///< As in `out`.
  std::uint64_t invalid = 0;  ///< Those of `pins` that are between two valid windows.
  std::uint64_t ppi = 0;
  // At `tlm` level. The bench empties them.
  std::vector<std::uint8_t> packet;
  std::vector<std::uint32_t> audio;
  // Which ports fill those.
  bool bt656_packets = false;
  bool csi2_packets = false;
  bool audio_packets = false;
  Listeners listeners;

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
