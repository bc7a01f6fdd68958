#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

// An ancillary packet on an 8-bit bus: 00 FF FF, DID, SDID, DC, 4 * DC user words, checksum.

namespace advsim::ancillary {

inline constexpr std::size_t preamble_size = 3;
inline constexpr std::size_t header_size = 6;

/// The size of the whole packet that starts with `header`.
constexpr std::size_t packet_size(const std::uint8_t* header) {
  return header_size + std::size_t{4} * (header[header_size - 1] & 0x3F) + 1;
}

/// What the last of a packet's `size` bytes should be.
constexpr std::uint8_t checksum(const std::uint8_t* packet, std::size_t size) {
  unsigned sum = 0;
  for (std::size_t i = preamble_size; i + 1 < size; ++i) sum += packet[i];
  return static_cast<std::uint8_t>((sum & 0x7F) | (~sum & 0x40) << 1);
}

/// Calls `take(first_byte, size)` on each of the packets that lie end to end in `bytes`.
template <class Take>
void for_each_packet(const std::vector<std::uint8_t>& bytes, Take&& take) {
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t left = bytes.size() - at;
    const std::size_t size = left < header_size ? left : std::min(left, packet_size(&bytes[at]));
    take(&bytes[at], size);
    at += size;
  }
}

}  // namespace advsim::ancillary
