#include "advsim/models/adv728x/registers/map_tracker.hpp"

#include "advsim/models/adv728x/registers/description.hpp"

namespace advsim::adv728x {

Map selected_page(const Registers& registers) {
  // The reserved code 3 goes where a write can do no harm.
  constexpr std::array pages{Map::user, Map::vdp, Map::user2, Map::hidden};
  return registers[user::HIDDEN_PAGE_EN] != 0 ? Map::hidden : pages[registers[user::SUB_USR_EN]];
}

std::optional<Map> map_at(Part part, bool alsb, const Registers& registers, std::uint8_t device) {
  if (device == main_device(alsb)) return selected_page(registers);
  if (device == 0) return std::nullopt;
  if (part_info(part).has_i2p && device == registers[user::VPP_SLAVE_ADDR]) return Map::vpp;
  if (part_info(part).has_csi2 && device == registers[user::CSI_TX_SLAVE_ADDR]) return Map::csi;
  return std::nullopt;
}

std::optional<Map> MapTracker::map_at(std::uint8_t device) const {
  return adv728x::map_at(part_, alsb_, registers_, device);
}

void MapTracker::write(std::uint8_t device, std::uint8_t address, std::uint8_t value) {
  const std::optional<Map> map = map_at(device);
  if (!map) return;
  registers_.at(home_map(*map, address), address) = value;
  if (registers_[user::RESET] != 0) reset();
}

}  // namespace advsim::adv728x
