#pragma once

#include <cstdint>

namespace advsim {

/// What the registers ask of the CSI-2 packet layer. A change acts from the next line; one of the
/// virtual channel or the numbering, from the next Frame Start.
struct Csi2Settings {
  bool enabled = false;  ///< The core, the transmitter and the D-PHY are all powered.
  std::uint8_t virtual_channel = 0;
  std::uint8_t ancillary_type = 0x30;
  std::uint8_t line_start_type = 0x02;
  std::uint8_t line_end_type = 0x03;
  bool checksum = true;             ///< Otherwise long packets end in FFFF.
  bool swap_frame_numbers = false;  ///< The odd field is frame 2 and the even field frame 1.
  bool first_field = true;          ///< The F bit of the first field sent after enabling.
  int line_number_step = 2;         ///< Of interlaced video.
  int first_line_odd = 3;
  int first_line_even = 2;
};

}  // namespace advsim
