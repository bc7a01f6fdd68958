#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "advsim/models/core/time.hpp"

namespace advsim {

/// A complete picture, as a receiver took it off an output port.
struct Frame {
  Time time = 0;  ///< When its last field ended on the port.
  int width = 0;
  int height = 0;
  std::string pixel_format = "uyvy422";  ///< As ffmpeg names it.
  bool interlaced = false;               ///< Two fields are woven, the odd one on top.
  Time start = 0;                        ///< When its first field began on the port.
  std::vector<std::uint8_t> data;
  /// The chip was locked to its input, and not free-running, all through it. A receiver cannot
  /// know: a Harness and the other front ends fill it in.
  bool live = false;
};

/// An ancillary packet, from 00 FF FF to its checksum.
struct AncillaryPacket {
  Time time = 0;
  std::vector<std::uint8_t> bytes;
};

}  // namespace advsim
