#pragma once

#include <array>
#include <cstdint>

namespace advsim::hdmi {

/// A data island packet, without its BCH bytes.
struct Packet {
  std::array<std::uint8_t, 3> header{};
  std::array<std::array<std::uint8_t, 7>, 4> subpackets{};

  bool operator==(const Packet& other) const {
    return header == other.header && subpackets == other.subpackets;
  }
  bool operator!=(const Packet& other) const { return !(*this == other); }
};

inline constexpr int packet_clocks = 32;
inline constexpr int most_packets_per_island = 18;

/// Values of the first header byte.
namespace packet_type {
inline constexpr std::uint8_t null = 0x00;
inline constexpr std::uint8_t audio_clock_regeneration = 0x01;
inline constexpr std::uint8_t audio_sample = 0x02;
inline constexpr std::uint8_t general_control = 0x03;
inline constexpr std::uint8_t acp = 0x04;
inline constexpr std::uint8_t isrc1 = 0x05;
inline constexpr std::uint8_t isrc2 = 0x06;
inline constexpr std::uint8_t one_bit_audio = 0x07;
inline constexpr std::uint8_t dst_audio = 0x08;
inline constexpr std::uint8_t high_bit_rate_audio = 0x09;
inline constexpr std::uint8_t gamut_metadata = 0x0A;
inline constexpr std::uint8_t vendor_infoframe = 0x81;
inline constexpr std::uint8_t avi_infoframe = 0x82;
inline constexpr std::uint8_t spd_infoframe = 0x83;
inline constexpr std::uint8_t audio_infoframe = 0x84;
inline constexpr std::uint8_t mpeg_infoframe = 0x85;
}  // namespace packet_type

/// In the first subpacket byte of a General Control packet.
inline constexpr std::uint8_t set_avmute = 0x01;
inline constexpr std::uint8_t clear_avmute = 0x10;

inline constexpr int packet_body_bytes = 28;

/// PB0 to PB27: the subpackets end to end.
constexpr std::uint8_t& body_byte(Packet& packet, int index) {
  return packet.subpackets[index / 7][index % 7];
}
constexpr std::uint8_t body_byte(const Packet& packet, int index) {
  return packet.subpackets[index / 7][index % 7];
}

constexpr bool is_infoframe(const Packet& packet) { return packet.header[0] >= 0x80; }

/// What PB0 must be, given the header and the bytes from PB1 that its length counts.
constexpr std::uint8_t infoframe_checksum(const Packet& packet) {
  int sum = packet.header[0] + packet.header[1] + packet.header[2];
  for (int i = 1; i <= packet.header[2] && i < packet_body_bytes; ++i) sum += body_byte(packet, i);
  return static_cast<std::uint8_t>(-sum);
}

}  // namespace advsim::hdmi
