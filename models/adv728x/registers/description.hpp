#pragma once

#include <cstdint>
#include <string>

#include "advsim/models/adv728x/registers/registers.hpp"
#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/core/register_description.hpp"

namespace advsim::adv728x {

/// The table made from registers.def.
const RegisterDescription& description();

/// A part's bit in FieldInfo::parts.
constexpr std::uint32_t part_bit(Part part) { return 1U << static_cast<int>(part); }
inline constexpr std::uint32_t whole_family = [] {
  std::uint32_t set = 0;
  for (const PartInfo& info : part_table) set |= is_adv728x(info.part) ? part_bit(info.part) : 0;
  return set;
}();

constexpr bool is_main_page(Map map) { return map != Map::vpp && map != Map::csi; }

/// The map that holds an address seen through `map`: register 0x0E shows on every main-map page.
constexpr Map home_map(Map map, std::uint8_t address) {
  return is_main_page(map) && address == user::SUB_USR_EN.address() ? Map::user : map;
}

/// "user", "interrupt/VDP" and so on.
std::string_view to_string(Map map);

}  // namespace advsim::adv728x
