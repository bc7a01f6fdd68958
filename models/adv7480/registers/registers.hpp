#pragma once

#include <cstddef>

#include "advsim/models/core/register_field.hpp"

// A constant for each field in registers.def, such as io::RX_EN and txa::NUM_LANES.

namespace advsim::adv7480 {

/// After `io`, in the order of their address registers, IO 0xF3 to 0xFD.
enum class Map { io, dpll, cp, hdmi_map, edid, rep, infoframe, cbus, cec, sdp, txb, txa };
inline constexpr std::size_t map_count = 12;

#define ADVSIM_REG(...)
#define ADVSIM_FIELD(map, name, bits, ...)     \
  namespace map {                              \
  inline constexpr Field name{Map::map, bits}; \
  }
#define ADVSIM_BYTES ADVSIM_FIELD
#include "advsim/models/adv7480/registers/registers.def"
#undef ADVSIM_REG
#undef ADVSIM_FIELD
#undef ADVSIM_BYTES

using RegisterBytes = RegisterValues<Map, map_count>;

/// What firmware has written, starting from the values at power-up. Read-only fields and the EDID
/// RAM are not here.
class Registers : public RegisterBytes {
 public:
  Registers();
};

}  // namespace advsim::adv7480
