#include "advsim/models/protocols/csi2/damage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/models/protocols/csi2/packet.hpp"

namespace advsim::csi2 {

namespace {

constexpr int protected_header_bits = 30;  // The ECC's own six included.

StrikeEffect flip_header_bits(const Strike& strike, int count, Header header,
                              std::vector<std::uint8_t>& packet) {
  const std::uint32_t mask = strike.pick_bits(count, protected_header_bits);
  for (std::size_t i = 0; i < header_size; ++i) {
    packet[i] ^= static_cast<std::uint8_t>(mask >> 8 * i);
  }
  return fmt::format("inverted bits {:08X} of the header of a packet of type {:02X}", mask,
                     header.type);
}

// A 16-bit CRC detects every burst of up to 16 wrong bits.
StrikeEffect flip_payload_bits(const Strike& strike, std::vector<std::uint8_t>& packet) {
  const int bits =
      8 * static_cast<int>(packet.size() - std::min(packet.size(), header_size + footer_size));
  if (bits < strike.amount) return std::nullopt;
  const int first = strike.pick(bits - strike.amount + 1);
  for (int bit = first; bit < first + strike.amount; ++bit) {
    packet[header_size + bit / 8] ^= static_cast<std::uint8_t>(1 << bit % 8);
  }
  return fmt::format("inverted {} of the bits of a payload of {} bytes, from byte {}",
                     strike.amount, bits / 8, first / 8);
}

// The word count and the checksum follow, so the packet is sound and only the line is wrong.
StrikeEffect resize_line(const Strike& strike, Header header, std::vector<std::uint8_t>& packet) {
  const PictureType* const type = find_picture_type(header.type);
  if (type == nullptr) return std::nullopt;
  const int size = header.field;
  const int group = type->group_bytes;
  if (size <= group) return std::nullopt;
  const int change = type->line_bytes(strike.amount);
  const int new_size = strike.kind == FaultKind::short_line
                           ? std::max(size - change, group)
                           : size + std::min(change, (0xFFFF - size) / group * group);
  const int footer = packet[header_size + size] | packet[header_size + size + 1] << 8;
  const bool checksum = footer == crc(&packet[header_size], size);

  packet.resize(header_size + new_size + footer_size);
  for (int i = size; i < new_size; ++i) packet[header_size + i] = packet[header_size + i - group];
  seal_long_packet(header.virtual_channel, header.type, packet, checksum);
  return fmt::format("a CSI-2 line had {} bytes in place of {}", new_size, size);
}

}  // namespace

StrikeEffect damage_packet(const Strike& strike, std::vector<std::uint8_t>& packet) {
  const Header header = read_header(packet.data()).header;
  switch (strike.kind) {
    case FaultKind::ecc_single: return flip_header_bits(strike, 1, header, packet);
    case FaultKind::ecc_double: return flip_header_bits(strike, 2, header, packet);
    case FaultKind::crc: return flip_payload_bits(strike, packet);
    case FaultKind::short_line:
    case FaultKind::long_line: return resize_line(strike, header, packet);
    case FaultKind::missing_frame_end:
      if (header.type != frame_end) return std::nullopt;
      packet.clear();
      return fmt::format("Frame End {} was left out", header.field);
    default: return std::nullopt;
  }
}

}  // namespace advsim::csi2
