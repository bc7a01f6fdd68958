#include "advsim/models/common/host_port/wording.hpp"

#include <fmt/core.h>

namespace advsim::host_port {

std::string device_text(int device) {
  return fmt::format("0x{:02X} (8-bit 0x{:02X})", device, device * 2);
}

std::string nack_text(int device, std::string_view cause) {
  return fmt::format("NACK at {}: {}", device_text(device), cause);
}

void append_write(std::string& writes, int device, int address, int value) {
  if (!writes.empty()) writes += "; ";
  writes += fmt::format("w2@0x{:02x} 0x{:02x} 0x{:02x}", device, address, value);
}

std::string remedy_text(std::string_view action, std::string_view map, const Field& field,
                        std::string_view writes) {
  return fmt::format("{} in {}-map register 0x{:02X}: {}", action, map, field.address(), writes);
}

}  // namespace advsim::host_port
