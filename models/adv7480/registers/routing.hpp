#pragma once

#include "advsim/models/adv7480/registers/registers.hpp"

// Where the registers send video.

namespace advsim::adv7480 {

inline bool drives_pixel_pads(const Registers& registers) {
  return registers[io::PIX_OUT_EN] != 0 && registers[io::TRI_PIX] == 0 &&
         registers[io::PDN_PIX] == 0;
}

inline bool drives_llc_pad(const Registers& registers) {
  return registers[io::PIX_OUT_EN] != 0 && registers[io::TRI_LLC] == 0 &&
         registers[io::PDN_LLC] == 0;
}

/// The CP feeds the pixel port. PIX_OUT_EN alone does not say so: CSI-2 scripts set it too, and
/// leave the pads off.
inline bool pixel_port_is_output(const Registers& registers) {
  return registers[io::SD_THRU_PIX_OUT] == 0 &&
         (drives_pixel_pads(registers) || drives_llc_pad(registers));
}

/// Transmitter A takes its video from the pixel port.
inline bool pixel_port_is_input(const Registers& registers) {
  return registers[io::CSI4_IN_SEL] == 1;
}

inline bool cp_feeds_txa(const Registers& registers) {
  return registers[io::CSI4_EN] != 0 && registers[io::CSI4_IN_SEL] == 0 &&
         registers[txa::CSITX_PWRDN] == 0;
}

}  // namespace advsim::adv7480
