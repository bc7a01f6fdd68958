#pragma once

#include <cstdint>

#include "advsim/models/core/time.hpp"

namespace advsim {

enum class FaultKind {
  ecc_single,  ///< One bit of a CSI-2 packet header, which the ECC corrects.
  ecc_double,  ///< Two bits, which it can only detect.
  crc,
  sync_byte,
  short_line,
  long_line,
  missing_frame_end,
  lane_skew,
  dphy_timing,
  timing_code,  ///< A BT.656 SAV or EAV.
  i2c_nack,
  sda_stuck,
  tmds_bits,
  unplug,
};

/// Something that goes wrong on purpose. Each block acts on the kinds that are its own.
struct Fault {
  FaultKind kind = FaultKind::crc;
  Time time = 0;      ///< It strikes the first packet, line or byte that it can from then on,
  Time duration = 0;  ///< and every other that begins within this long.
  int amount = 0;     ///< How badly, in the kind's own unit; 0 is the kind's default.
  std::uint64_t seed = 1;
};

}  // namespace advsim
