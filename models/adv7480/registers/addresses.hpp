#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "advsim/models/adv7480/registers/registers.hpp"

// Which map a bus address reaches. `device` is always a 7-bit address.

namespace advsim::adv7480 {

constexpr std::uint8_t io_device(bool alsb) { return alsb ? 0x71 : 0x70; }

/// A map with a programmable address.
struct SubMap {
  Map map;
  Field address;
  std::uint8_t usual_device;  ///< Where ADI's scripts put it.
  std::uint8_t other_device;  ///< Where Linux or Qualcomm's driver does instead, or 0.
};

// clang-format off
inline constexpr std::array<SubMap, map_count - 1> sub_maps{{
    {Map::dpll, io::DPLL_SLAVE_ADDR, 0x26, 0},
    {Map::cp, io::CP_SLAVE_ADDR, 0x22, 0},
    {Map::hdmi_map, io::HDMI_SLAVE_ADDR, 0x34, 0x3A},
    {Map::edid, io::EDID_SLAVE_ADDR, 0x36, 0x3C},
    {Map::rep, io::REP_SLAVE_ADDR, 0x32, 0},
    {Map::infoframe, io::INFOFRAME_SLAVE_ADDR, 0x31, 0},
    {Map::cbus, io::CBUS_SLAVE_ADDR, 0x78, 0x30},
    {Map::cec, io::CEC_SLAVE_ADDR, 0x41, 0},
    {Map::sdp, io::SDP_SLAVE_ADDR, 0x79, 0},
    {Map::txb, io::TXB_SLAVE_ADDR, 0x48, 0},
    {Map::txa, io::TXA_SLAVE_ADDR, 0x4A, 0},
}};
// clang-format on

/// Of any map but `io`.
constexpr const SubMap& sub_map(Map map) { return sub_maps.at(static_cast<std::size_t>(map) - 1); }

/// The SDP and TXB maps belong to blocks that only the ADV7481 and ADV7482 have.
constexpr bool is_absent(Map map) { return map == Map::sdp || map == Map::txb; }

/// Whether those two maps answer once they have an address. Linux's driver needs them to.
enum class AbsentMaps { acknowledge, nack };

/// Empty if no map answers there. Of maps on one address, the first in Map's order answers.
std::optional<Map> map_at(bool alsb, const Registers& registers, std::uint8_t device,
                          AbsentMaps absent = AbsentMaps::acknowledge);

}  // namespace advsim::adv7480
