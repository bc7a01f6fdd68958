#pragma once

#include <cstdint>

// How HDCP shows on the TMDS link. No published vector covers anything in this file.

namespace advsim::hdcp {

// Values of CTL3..CTL0. EESS has the first two, and OESS the third.
inline constexpr int enc_en = 0b1001;
inline constexpr int enc_dis = 0b0001;
inline constexpr int oess_pulse = 0b1000;
inline constexpr int shortest_signal = 8;

// In clocks from the leading edge of VSYNC. Only control periods may lie in the keep-out.
inline constexpr int window_start = 512;
inline constexpr int window_end = 528;
inline constexpr int keep_out_start = 508;
inline constexpr int keep_out_end = 651;

/// No packet may come sooner after a line's last pixel.
inline constexpr int rekey_allowance = 58;

/// The parts of a cipher word that encrypt one clock of a packet.
struct IslandKey {
  explicit constexpr IslandKey(std::uint32_t word)
      : header(static_cast<int>(word >> 2 & 1)),
        channel1(static_cast<int>(word >> 8 & 0xF)),
        channel2(static_cast<int>(word >> 16 & 0xF)) {}

  int header;  ///< For bit 2 of channel 0.
  int channel1;
  int channel2;
};

}  // namespace advsim::hdcp
