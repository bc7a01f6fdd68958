#include "advsim/models/adv7480/registers/addresses.hpp"

namespace advsim::adv7480 {

std::optional<Map> map_at(bool alsb, const Registers& registers, std::uint8_t device,
                          AbsentMaps absent) {
  if (device == io_device(alsb)) return Map::io;
  if (device == 0) return std::nullopt;
  for (const SubMap& sub : sub_maps) {
    if (is_absent(sub.map) && absent == AbsentMaps::nack) continue;
    if (registers[sub.address] == device) return sub.map;
  }
  return std::nullopt;
}

}  // namespace advsim::adv7480
