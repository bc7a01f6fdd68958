#include "advsim/models/adv7480/audio/packets.hpp"

namespace advsim::audio {

namespace {

using Subpacket = std::array<std::uint8_t, 7>;

int read_20_bits(const Subpacket& bytes, int at) {
  return (bytes[at] & 0x0F) << 16 | bytes[at + 1] << 8 | bytes[at + 2];
}

void read_pair(const Subpacket& bytes, int first_channel, ReceivedFrame& frame) {
  for (int side = 0; side < 2; ++side) {
    const int bits = bytes[3 * side] | bytes[3 * side + 1] << 8 | bytes[3 * side + 2] << 16;
    const int vucp = bytes[6] >> (4 * side) & 0x0F;
    frame.samples[first_channel + side] = (bits ^ 0x800000) - 0x800000;
    frame.parity_error |= __builtin_parity(bits | vucp << audio_sample_bits) != 0;
  }
  frame.flat = false;
}

}  // namespace

Acr read_acr(const hdmi::Packet& packet) {
  return {read_20_bits(packet.subpackets[0], 4), read_20_bits(packet.subpackets[0], 1)};
}

SamplePacket read_samples(const hdmi::Packet& packet) {
  SamplePacket result;
  result.multichannel = (packet.header[1] & 0x10) != 0;
  for (int j = 0; j < 4; ++j) {
    if ((packet.header[1] >> j & 1) == 0) continue;
    const Subpacket& bytes = packet.subpackets[j];
    if (!result.multichannel || result.count == 0) {
      ReceivedFrame& first = result.frames[result.count++];
      first.starts_block = (packet.header[2] >> (4 + j) & 1) != 0;
      first.status_bit = (bytes[6] & 0x04) != 0;
    }
    const bool flat = (packet.header[2] >> j & 1) != 0;
    if (!flat) read_pair(bytes, result.multichannel ? 2 * j : 0, result.frames[result.count - 1]);
  }
  return result;
}

}  // namespace advsim::audio
