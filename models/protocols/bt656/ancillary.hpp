#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

// An ancillary packet on an 8-bit bus: 00 FF FF, DID, SDID, DC, 4 * DC user words, checksum.

namespace advsim::ancillary {

inline constexpr std::size_t preamble_size = 3;
inline constexpr std::size_t header_size = 6;

/// 2 if every byte is sent twice, once in the chroma stream and once in the luma; otherwise 1.
constexpr std::size_t stride(const std::uint8_t* packet) { return packet[1] == 0x00 ? 2 : 1; }

/// The size of the whole packet, or 0 if `known` bytes are too few to tell.
constexpr std::size_t packet_size(const std::uint8_t* packet, std::size_t known) {
  if (known < header_size || known < header_size * stride(packet)) return 0;
  const std::size_t user_words =
      std::size_t{4} * (packet[(header_size - 1) * stride(packet)] & 0x3F);
  return (header_size + user_words + 1) * stride(packet);
}

/// What the last of a packet's `size` bytes should be.
constexpr std::uint8_t checksum(const std::uint8_t* packet, std::size_t size) {
  const std::size_t step = stride(packet);
  unsigned sum = 0;
  for (std::size_t i = preamble_size * step; i + step < size; i += step) sum += packet[i];
  return static_cast<std::uint8_t>((sum & 0x7F) | (~sum & 0x40) << 1);
}

/// Calls `take(first_byte, size)` on each of the packets that lie end to end in `bytes`.
template <class Take>
void for_each_packet(const std::vector<std::uint8_t>& bytes, Take&& take) {
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t left = bytes.size() - at;
    const std::size_t whole = packet_size(&bytes[at], left);
    const std::size_t size = whole == 0 ? left : std::min(left, whole);
    take(&bytes[at], size);
    at += size;
  }
}

}  // namespace advsim::ancillary
