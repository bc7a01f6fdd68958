#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/clock.hpp"

namespace advsim {

/// A DphyLine is handed over at least this long before its clock starts.
inline constexpr Time dphy_lead = microseconds(10);

struct DphyPacket {
  std::vector<std::uint8_t> bytes;
  /// After the lanes have been out of service, the D-PHY discards packets up to one of these.
  bool opens_stream = false;
};

/// One line's worth of byte clock, and the packets to send in it, each as a burst of its own.
struct DphyLine {
  LineClock clock;
  std::int64_t nominal_byte_rate = 27'000'000;  ///< In Hz: what `clock` is with a perfect source.
  std::vector<DphyPacket> packets;
  int lanes = 0;  ///< How many carry them, or 0 for all. The others rest in LP-11.
};

}  // namespace advsim
