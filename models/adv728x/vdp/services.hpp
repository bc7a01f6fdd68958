#pragma once

#include <array>
#include <cstdint>

#include "advsim/models/adv728x/registers/registers.hpp"

// The data services of the vertical blanking interval, and the lines that carry them.

namespace advsim::vbi {

/// The 4-bit codes of the line registers and of the ancillary packets. The others slice nothing.
enum class Service : std::uint8_t { none = 0, teletext = 1, wss_or_cgms = 4, captions = 7 };

/// In the order of VDP_TTXT_TYPE_MAN.
enum class TeletextSystem { a, b, c, d };

struct LinePlace {
  bool is_625 = false;
  int number = 0;  ///< In the frame, from 1.

  /// Taken from the number, since firmware can move the F bit.
  bool even_field() const { return number >= (is_625 ? 313 : 264); }
};

/// What one line carried. In every byte the first bit sent is bit 0.
struct Payload {
  std::array<std::uint8_t, 3> framing_code{};  ///< As the packet reports it.
  std::array<std::uint8_t, 42> data{};
  int size = 0;
  TeletextSystem system = TeletextSystem::a;  ///< Of teletext.
  bool crc_ok = true;                         ///< Of CGMS.
};

/// The service that the default table or, with MAN_LINE_PGM, the line registers put on a line.
Service service_on(const LinePlace& place, const adv728x::Registers& registers);

}  // namespace advsim::vbi
