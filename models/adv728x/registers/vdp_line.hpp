#pragma once

#include <array>
#include <cstdint>

namespace advsim {

/// What the VBI data processor made of a line that was set to carry a service.
struct VdpLine {
  enum class Service { captions, wss, cgms, teletext };

  Service service = Service::captions;
  bool even_field = false;
  bool present = false;  ///< False: the line was expected to carry this service and did not.

  /// The first bit sent is bit 0 of byte 0. Captions: two bytes, parity included. WSS: 14 bits,
  /// biphase-decoded. CGMS: 14 data bits, then 6 of CRC. Teletext: unused.
  std::array<std::uint8_t, 3> data{};
  bool crc_ok = true;  ///< Of CGMS.
};

}  // namespace advsim
