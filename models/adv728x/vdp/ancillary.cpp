#include "advsim/models/adv728x/vdp/ancillary.hpp"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace advsim::vbi {

namespace {

namespace vdp = adv728x::vdp;

constexpr int nibble_mode = 0;
constexpr int byte_mode = 1;

constexpr int flag_bytes = 3;
constexpr int id_words = 4;

/// Bit 7 is the inverse of bit 6, so that the word is never 00 or FF.
std::uint8_t guarded(int seven_bits) {
  return static_cast<std::uint8_t>(seven_bits | (~seven_bits & 0x40) << 1);
}

std::uint8_t with_parity(int six_bits) {
  return guarded(six_bits | static_cast<int>(std::bitset<6>(six_bits).count() % 2) << 6);
}

void append(std::vector<std::uint8_t>& packet, std::uint8_t byte, int mode) {
  if (mode == nibble_mode) {
    packet.push_back(with_parity(byte >> 4));
    packet.push_back(with_parity(byte & 0xF));
  } else {
    packet.push_back(mode == byte_mode ? byte : std::clamp<std::uint8_t>(byte, 0x01, 0xFE));
  }
}

std::vector<std::uint8_t> in_both_streams(const std::vector<std::uint8_t>& packet) {
  std::vector<std::uint8_t> doubled(2 * packet.size());
  for (std::size_t i = 0; i < doubled.size(); ++i) doubled[i] = packet[i / 2];
  return doubled;
}

}  // namespace

std::vector<std::uint8_t> ancillary_packet(Service service, const LinePlace& place,
                                           const Payload& payload,
                                           const adv728x::Registers& registers) {
  const int mode = registers[vdp::ADF_MODE];
  const int bytes = static_cast<int>(payload.framing_code.size()) + payload.size;
  const int words = id_words + (mode == nibble_mode ? 2 * bytes : bytes);
  const int pads = -words & 3;
  const bool even = place.even_field();
  const int line = !place.is_625 && even ? place.number - 263 : place.number;

  std::vector<std::uint8_t> packet{0x00, 0xFF, 0xFF};
  packet.reserve(flag_bytes + 3 + words + pads + 1);
  for (const int word : {registers[vdp::ADF_DID], registers[vdp::ADF_SDID], (words + pads) / 4,
                         pads << 4 | static_cast<int>(service), line >> 5 & 0x1F,
                         (even ? 0x20 : 0) | (line & 0x1F), static_cast<int>(payload.system)}) {
    packet.push_back(with_parity(word));
  }
  for (const std::uint8_t byte : payload.framing_code) append(packet, byte, mode);
  for (int i = 0; i < payload.size; ++i) append(packet, payload.data[i], mode);
  packet.insert(packet.end(), pads, with_parity(0));
  packet.push_back(guarded(std::accumulate(packet.begin() + flag_bytes, packet.end(), 0) & 0x7F));

  if (registers[vdp::DUPLICATE_ADF] != 0) return in_both_streams(packet);
  return packet;
}

}  // namespace advsim::vbi
