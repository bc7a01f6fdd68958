#pragma once

#include <cstddef>

#include "advsim/models/core/register_field.hpp"

// A constant for each field in registers.def, such as user::CON and csi::VC_REF.

namespace advsim::adv728x {

/// The first four are the pages of the main map. `vdp` is the interrupt/VDP sub map.
enum class Map { user, vdp, user2, hidden, vpp, csi };
inline constexpr std::size_t map_count = 6;

#define ADVSIM_REG(...)
#define ADVSIM_FIELD(map, name, bits, ...)     \
  namespace map {                              \
  inline constexpr Field name{Map::map, bits}; \
  }
#include "advsim/models/adv728x/registers/registers.def"
#undef ADVSIM_REG
#undef ADVSIM_FIELD

using RegisterBytes = RegisterValues<Map, map_count>;

/// What firmware has written, starting from the values at power-up. Read-only fields are not here.
class Registers : public RegisterBytes {
 public:
  Registers();
};

}  // namespace advsim::adv728x
