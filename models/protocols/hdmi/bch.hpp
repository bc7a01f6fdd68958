#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

// The BCH (32,24) and (64,56) codes of a packet's header and subpackets: 1 + x^6 + x^7 + x^8.

namespace advsim::hdmi {

/// Moves the parity register on by one data bit of 0.
constexpr std::uint8_t bch_shift(std::uint8_t parity) {
  return static_cast<std::uint8_t>(parity >> 1 ^ ((parity & 1) != 0 ? 0x83 : 0));
}

inline constexpr std::array<std::uint8_t, 256> bch_byte_shifts = [] {
  std::array<std::uint8_t, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = static_cast<std::uint8_t>(byte);
    for (int bit = 0; bit < 8; ++bit) table[byte] = bch_shift(table[byte]);
  }
  return table;
}();

/// The byte that follows a header or a subpacket.
template <std::size_t size>
constexpr std::uint8_t bch_parity(const std::array<std::uint8_t, size>& bytes) {
  std::uint8_t parity = 0;
  for (const std::uint8_t byte : bytes) parity = bch_byte_shifts[parity ^ byte];
  return parity;
}

/// From best to worst.
enum class BchResult { intact, corrected, uncorrectable };

/// Corrects one wrong bit and detects two. What it cannot correct, it leaves as it was.
template <std::size_t size>
constexpr BchResult bch_correct(std::array<std::uint8_t, size>& bytes, std::uint8_t parity) {
  const int syndrome = bch_parity(bytes) ^ parity;
  if (syndrome == 0) return BchResult::intact;
  if ((syndrome & (syndrome - 1)) == 0) return BchResult::corrected;  // The parity byte was hit.
  std::uint8_t signature = 1;
  for (std::size_t bit = size * 8; bit-- > 0;) {
    signature = bch_shift(signature);
    if (signature == syndrome) {
      bytes[bit / 8] ^= static_cast<std::uint8_t>(1 << bit % 8);
      return BchResult::corrected;
    }
  }
  return BchResult::uncorrectable;
}

}  // namespace advsim::hdmi
