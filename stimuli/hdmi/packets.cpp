#include "advsim/stimuli/hdmi/packets.hpp"

#include <bitset>

namespace advsim::hdmi_tx {

namespace {

using hdmi::Packet;
namespace type = hdmi::packet_type;

constexpr int status_block_frames = 192;

constexpr std::uint8_t low_byte(std::int64_t value) { return static_cast<std::uint8_t>(value); }

/// `body` begins at PB1.
Packet infoframe(std::uint8_t kind, std::uint8_t version, std::uint8_t length,
                 const std::vector<int>& body) {
  Packet packet{{kind, version, length}, {}};
  int index = 1;
  for (const int byte : body) body_byte(packet, index++) = low_byte(byte);
  body_byte(packet, 0) = hdmi::infoframe_checksum(packet);
  return packet;
}

Packet four_alike(std::uint8_t kind, const std::array<std::uint8_t, 7>& subpacket) {
  return {{kind, 0, 0}, {subpacket, subpacket, subpacket, subpacket}};
}

/// Consumer PCM with no copyright, then the channel's number, the rate and the word length.
bool status_bit(const PcmFormat& format, int channel, std::int64_t frame) {
  const std::array<int, 5> bytes{0x04, 0, (channel + 1) << 4, rate_code(format.rate),
                                 format.bits == 16 ? 0x02 : 0x0B};
  const auto bit = static_cast<std::size_t>(frame % status_block_frames);
  return bit / 8 < bytes.size() && (bytes[bit / 8] >> bit % 8 & 1) != 0;
}

}  // namespace

Packet avi_infoframe(const AviFields& fields) {
  constexpr int as_the_picture = 8;
  return infoframe(
      type::avi_infoframe, 2, 13,
      {static_cast<int>(fields.encoding) << 5,
       fields.colorimetry << 6 | fields.aspect << 4 | as_the_picture,
       (fields.it_content ? 0x80 : 0) | fields.rgb_range << 2, fields.vic, fields.repetition - 1});
}

Packet audio_infoframe(int channels) {
  // The speaker allocations that fill the first 2 to 8 channels.
  constexpr std::array<int, 7> allocations{0x00, 0x01, 0x03, 0x07, 0x0B, 0x0F, 0x13};
  return infoframe(type::audio_infoframe, 1, 10,
                   {channels - 1, 0, 0, allocations.at(channels - 2)});
}

Packet spd_infoframe(std::string_view vendor, std::string_view product, std::uint8_t device) {
  std::vector<int> body(vendor.begin(), vendor.end());
  body.resize(8);
  body.insert(body.end(), product.begin(), product.end());
  body.resize(24);
  body.push_back(device);
  return infoframe(type::spd_infoframe, 1, 25, body);
}

Packet general_control(bool av_mute) {
  return four_alike(type::general_control, {av_mute ? hdmi::set_avmute : hdmi::clear_avmute});
}

Packet clock_regeneration(int n, int cts) {
  return four_alike(type::audio_clock_regeneration,
                    {0, low_byte(cts >> 16), low_byte(cts >> 8), low_byte(cts), low_byte(n >> 16),
                     low_byte(n >> 8), low_byte(n)});
}

int rate_code(int rate) {
  switch (rate) {
    case 32'000: return 0x3;
    case 44'100: return 0x0;
    case 48'000: return 0x2;
    case 88'200: return 0x8;
    case 96'000: return 0xA;
    case 176'400: return 0xC;
    case 192'000: return 0xE;
    default: return -1;
  }
}

int regeneration_n(Clock tmds_clock, int rate) {
  using Row = std::array<int, 3>;
  constexpr Row base_rates{32'000, 44'100, 48'000};
  Row row{4096, 6272, 6144};
  if (tmds_clock == Clock(25'200'000'000, 1001)) row = {4576, 7007, 6864};
  if (tmds_clock == Clock(74'250'000'000, 1001)) row = {11648, 17836, 11648};
  if (tmds_clock == Clock(148'500'000'000, 1001)) row = {11648, 8918, 5824};
  const int column = rate == 32'000 ? 0 : rate % 44'100 == 0 ? 1 : 2;
  return row[column] * (rate / base_rates[column]);
}

Packet audio_samples(const PcmFormat& format, std::int64_t first,
                     const std::vector<PcmFrame>& frames) {
  const bool stereo = format.channels == 2;
  Packet packet{{type::audio_sample, low_byte(stereo ? 0 : 0x10), 0}, {}};
  const int present = stereo ? static_cast<int>(frames.size()) : (format.channels + 1) / 2;
  for (int j = 0; j < present; ++j) {
    const int frame = stereo ? j : 0;
    packet.header[1] |= low_byte(1 << j);
    if ((first + frame) % status_block_frames == 0) packet.header[2] |= low_byte(0x10 << j);
    for (int side = 0; side < 2; ++side) {
      const int channel = stereo ? side : 2 * j + side;
      const std::int32_t sample = frames[frame][channel];
      for (int i = 0; i < 3; ++i) packet.subpackets[j][3 * side + i] = low_byte(sample >> 8 * i);
      const bool status = status_bit(format, channel, first + frame);
      const bool parity = (std::bitset<24>(sample).count() % 2 != 0) != status;
      packet.subpackets[j][6] |= low_byte(((status ? 4 : 0) | (parity ? 8 : 0)) << 4 * side);
    }
  }
  return packet;
}

}  // namespace advsim::hdmi_tx
