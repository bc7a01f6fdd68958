#include "tests/models/adv728x/control/rig.hpp"

#include <cstdio>
#include <stdexcept>

namespace advsim::test {

using adv728x::Map;

Ids ids_of(const std::vector<Finding>& findings) {
  Ids ids;
  for (const Finding& finding : findings) ids.push_back(finding.id);
  return ids;
}

SdpStatus locked_to_ntsc() {
  SdpStatus status;
  status.in_lock = status.fsc_lock = true;
  status.instant_h_lock = status.h_lock = status.v_lock = true;
  status.standard_field_length = status.interlaced = true;
  status.input_swing_mv = 1000;
  return status;
}

bool Rig::write(int device, const std::vector<int>& bytes) {
  bool acknowledged = chip.select(next_byte(), static_cast<std::uint8_t>(device * 2));
  for (const int byte : bytes) {
    acknowledged = acknowledged && chip.write(next_byte(), static_cast<std::uint8_t>(byte));
  }
  chip.stop(now += microseconds(5));
  return acknowledged;
}

std::vector<int> Rig::read(int device, int address, int count) {
  std::vector<int> bytes;
  if (chip.select(next_byte(), static_cast<std::uint8_t>(device * 2)) &&
      chip.write(next_byte(), static_cast<std::uint8_t>(address)) &&
      chip.select(next_byte(), static_cast<std::uint8_t>(device * 2 + 1))) {
    for (int i = 0; i < count; ++i) bytes.push_back(chip.read(next_byte()));
  }
  chip.stop(now += microseconds(5));
  return bytes;
}

bool Rig::run_writes_in(const std::string& text) {
  bool acknowledged = true;
  for (auto at = text.find("w2@"); at != std::string::npos; at = text.find("w2@", at + 1)) {
    int device = 0;
    int address = 0;
    int value = 0;
    if (std::sscanf(&text[at], "w2@%i %i %i", &device, &address, &value) != 3) {
      throw std::runtime_error("bad write in " + text);
    }
    acknowledged = write(device, {address, value}) && acknowledged;
  }
  return acknowledged;
}

int Rig::open(Map map) {
  constexpr int pages[] = {0x00, 0x20, 0x40, 0x80, 0x00, 0x00};
  write(0x20, {0x0E, pages[static_cast<int>(map)]});
  if (map != Map::vpp && map != Map::csi) return 0x20;
  const int device = map == Map::vpp ? 0x42 : 0x44;
  write(0x20, {map == Map::vpp ? 0xFD : 0xFE, device * 2});
  return device;
}

int Rig::get(Map map, int address) {
  const int value = read(open(map), address, 1).at(0);
  open(Map::user);
  return value;
}

void Rig::set(Map map, int address, int value) {
  if (!write(open(map), {address, value})) throw std::runtime_error("NACK");
  open(Map::user);
}

void Rig::set(const Field& field, int value) {
  const auto map = static_cast<Map>(field.map());
  adv728x::RegisterBytes bytes;
  bytes.at(map, field.address()) = static_cast<std::uint8_t>(get(map, field.address()));
  bytes.set(field, value);
  set(map, field.address(), bytes.at(map, field.address()));
}

}  // namespace advsim::test
