#include "advsim/models/adv7480/control/edid_port.hpp"

#include <fmt/core.h>

#include <numeric>
#include <string>
#include <utility>

#include "advsim/models/adv7480/control/findings.hpp"
#include "advsim/models/common/host_port/register_access.hpp"

namespace advsim::adv7480 {

namespace {

constexpr std::size_t block_bytes = 128;
constexpr std::size_t segment_bytes = 256;

std::size_t window_start(const Registers& registers) {
  return segment_bytes * registers[rep::EDID_SEGMENT_POINTER];
}

std::size_t served_bytes(const Registers& registers) {
  if (registers[rep::MAN_EDID_A_ENABLE] == 0) return 0;
  // Intel's driver writes 10 for two blocks.
  const int blocks = registers[rep::PRIMARY_EDID_SIZE];
  const int most = registers[cbus::DUAL_EDID] != 0 ? 2 : 4;
  return block_bytes * (blocks >= 1 && blocks <= most ? blocks : most);
}

}  // namespace

std::uint8_t EdidPort::peek(std::uint8_t address, const Registers& registers) const {
  return ram_[window_start(registers) + address];
}

void EdidPort::load(std::uint8_t address, std::uint8_t value, const Registers& registers) {
  ram_[window_start(registers) + address] = value;
}

bool EdidPort::select(std::uint8_t address_byte, const Registers& registers) {
  phase_ = Phase::idle;
  if (served_bytes(registers) == 0) return false;
  if (address_byte == segment_device * 2) phase_ = Phase::segment;
  if (address_byte == device * 2) phase_ = Phase::offset;
  if (address_byte == device * 2 + 1) phase_ = Phase::reading;
  return phase_ != Phase::idle;
}

bool EdidPort::write(std::uint8_t byte, const Registers& registers) {
  const Phase phase = std::exchange(phase_, Phase::idle);
  if (phase == Phase::offset) {
    offset_ = byte;
    return true;
  }
  if (phase != Phase::segment || byte * segment_bytes >= served_bytes(registers)) return false;
  segment_ = byte;
  return true;
}

std::uint8_t EdidPort::read(Time now, const Registers& registers, bool mhl,
                            Outbox<Finding>& findings) {
  if (phase_ != Phase::reading) return host_port::released_bus;
  std::size_t index = segment_ * segment_bytes + offset_++;
  if (index >= served_bytes(registers)) return host_port::released_bus;
  if (mhl && registers[cbus::DUAL_EDID] != 0) index += segment_bytes;
  return index % block_bytes == block_bytes - 1 ? checksum(now, index, findings) : ram_[index];
}

void EdidPort::stop() {
  phase_ = Phase::idle;
  segment_ = 0;
}

// Sibling parts work it out as the EDID is enabled, but some drivers load the RAM after that.
std::uint8_t EdidPort::checksum(Time now, std::size_t last, Outbox<Finding>& findings) const {
  const std::uint8_t* end = ram_.data() + last;
  const auto right = static_cast<std::uint8_t>(-std::accumulate(end - (block_bytes - 1), end, 0));
  if (right != ram_[last]) {
    const std::string block = fmt::format("block {}", last / block_bytes);
    findings.push(rules::edid_ram_checksum(
        now,
        fmt::format("EDID {} ends in 0x{:02X}, but its checksum is 0x{:02X}, which DDC was given",
                    block, ram_[last], right),
        "load the whole EDID, with right checksums, before raising hot plug", block));
  }
  return right;
}

}  // namespace advsim::adv7480
