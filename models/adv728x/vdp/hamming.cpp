#include "advsim/models/adv728x/vdp/hamming.hpp"

#include <algorithm>
#include <array>
#include <bitset>

namespace advsim::vbi {

namespace {

constexpr int error_in_p4 = 0x40;
constexpr int double_error = 0x80;
constexpr int corrected = 0xC0;

bool fails_odd_parity(unsigned bits) { return std::bitset<8>(bits).count() % 2 == 0; }

/// Which of the three partial parity tests fail.
int syndrome_of(unsigned byte) {
  return (fails_odd_parity(byte & 0xA3) ? 1 : 0) | (fails_odd_parity(byte & 0x8E) ? 2 : 0) |
         (fails_odd_parity(byte & 0x3A) ? 4 : 0);
}

bool unreadable(std::uint8_t decoded) { return (decoded & 0xC0) == double_error; }

/// How many bytes at the start of a packet are Hamming 8/4 coded, as ETSI EN 300 706 lays them out.
int coded_bytes(const Payload& packet) {
  constexpr int address = 2;
  const std::uint8_t low = decode_hamming(packet.data[0]);
  const std::uint8_t high = decode_hamming(packet.data[1]);
  if (unreadable(low) || unreadable(high)) return address;
  const int magazine = low & 7;  // 0 stands for 8
  const int row = (low >> 3 & 1) | (high & 0xF) << 1;
  if (row == 0) return address + 8;  // page number and control bits
  if (row <= 25) return address;

  const std::uint8_t designation = decode_hamming(packet.data[address]);
  if (magazine == 0 && row == 30 && !unreadable(designation)) {
    const int format = (designation & 0xF) / 2 + 1;
    if (format == 1) return address + 1 + 6;       // the initial page
    if (format == 2) return address + 1 + 6 + 13;  // and the programme label
  }
  return address + 1;
}

}  // namespace

std::uint8_t decode_hamming(std::uint8_t byte) {
  constexpr std::array<int, 8> wrong_bit{6, 0, 2, 7, 4, 5, 3, 1};
  const int syndrome = syndrome_of(byte);
  int bits = byte;
  int error = syndrome == 0 ? 0 : double_error;
  if (fails_odd_parity(byte)) {
    bits ^= 1 << wrong_bit[syndrome];
    error = syndrome == 0 ? error_in_p4 : corrected;
  }
  const int data = (bits >> 1 & 1) | (bits >> 2 & 2) | (bits >> 3 & 4) | (bits >> 4 & 8);
  return static_cast<std::uint8_t>(error | data);
}

void decode_wst_packet(Payload& packet) {
  auto* bytes = packet.data.data();
  std::transform(bytes, bytes + coded_bytes(packet), bytes, decode_hamming);
}

}  // namespace advsim::vbi
