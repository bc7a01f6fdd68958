#include "tests/models/adv7480/tmds/encoder.hpp"

#include <array>
#include <bitset>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/protocols/hdmi/bch.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim::test {

namespace {

int ones(unsigned bits) { return static_cast<int>(std::bitset<10>(bits).count()); }

std::uint32_t encode_byte(unsigned byte, int& disparity) {
  const bool xnor = ones(byte) > 4 || (ones(byte) == 4 && (byte & 1) == 0);
  unsigned bits = byte & 1;
  for (int i = 1; i < 8; ++i) bits |= (((bits >> (i - 1)) ^ (byte >> i) ^ xnor) & 1) << i;
  const bool invert =
      disparity == 0 || ones(bits) == 4 ? xnor : (disparity > 0) == (ones(bits) > 4);
  const std::uint32_t character = (invert ? bits ^ 0x2FF : bits) | (xnor ? 0 : 0x100);
  disparity += 2 * ones(character) - 10;
  return character;
}

template <std::size_t size>
int block_bit(const std::array<std::uint8_t, size>& bytes, std::size_t bit) {
  return (bit / 8 < size ? bytes[bit / 8] : hdmi::bch_parity(bytes)) >> bit % 8 & 1;
}

std::uint32_t packet_word(const hdmi::Packet& packet, int clock, int syncs) {
  int even = 0;
  int odd = 0;
  for (int j = 0; j < 4; ++j) {
    even |= block_bit(packet.subpackets[j], 2 * clock) << j;
    odd |= block_bit(packet.subpackets[j], 2 * clock + 1) << j;
  }
  const int first = syncs | block_bit(packet.header, clock) << 2 | (clock != 0) << 3;
  return hdmi::word_of(hdmi::terc4_symbols[first], hdmi::terc4_symbols[even],
                       hdmi::terc4_symbols[odd]);
}

std::uint32_t blank_word(const Format& f, int x, int syncs, const hdmi::Packet* packet,
                         bool active) {
  if (packet != nullptr && x >= 4 && x < 48) {
    if (x < 12) return hdmi::control_word(syncs, hdmi::island_preamble);
    return x < 14 || x >= 46 ? hdmi::island_guard_word(syncs) : packet_word(*packet, x - 14, syncs);
  }
  if (!f.hdmi || !active || x < f.blanking() - 10) return hdmi::control_word(syncs);
  return x < f.blanking() - 2 ? hdmi::control_word(syncs, hdmi::video_preamble)
                              : hdmi::video_guard_word;
}

void encode_field(const Format& f, int field, const std::vector<hdmi::Packet>& packets,
                  Words& out) {
  const int blank_lines = f.blank_lines() + field;
  const int lead = f.v_front * f.total() + f.front + f.vsync_shift + field * f.total() / 2;
  for (int line = 0; line < blank_lines + f.height; ++line) {
    const int row = line - blank_lines;
    const hdmi::Packet* packet = line < static_cast<int>(packets.size()) ? &packets[line] : nullptr;
    for (int x = 0; x < (row < 0 ? f.total() : f.blanking()); ++x) {
      const int since_lead = line * f.total() + x - lead;
      const bool hsync = x >= f.front && x < f.front + f.sync;
      const bool vsync = since_lead >= 0 && since_lead < f.v_sync * f.total();
      const int syncs = (hsync == f.hsync_high) | (vsync == f.vsync_high) << 1;
      out.push_back(blank_word(f, x, syncs, packet, row >= 0));
    }
    std::array<int, 3> disparity{};
    const int y = f.interlaced ? 2 * row + field : row;
    for (int x = 0; row >= 0 && x < f.width; ++x) {
      const auto on = [&](int c) {
        return encode_byte(pixel_value(c, x / f.repetition, y), disparity[c]);
      };
      out.push_back(hdmi::word_of(on(0), on(1), on(2)));
    }
  }
}

}  // namespace

std::uint8_t pixel_value(int channel, int x, int y) {
  return static_cast<std::uint8_t>(keyed_random(channel, y * 10'000 + x));
}

Words encode(const Format& format, int frames, const std::vector<hdmi::Packet>& packets) {
  Words frame;
  for (int field = 0; field <= int{format.interlaced}; ++field)
    encode_field(format, field, packets, frame);
  Words words;
  while (frames-- > 0) words.insert(words.end(), frame.begin(), frame.end());
  return words;
}

hdmi::Packet infoframe_of(int type, int length, std::initializer_list<int> payload) {
  hdmi::Packet packet{{static_cast<std::uint8_t>(type), 2, static_cast<std::uint8_t>(length)}};
  int index = 0;
  for (const int byte : payload) hdmi::body_byte(packet, ++index) = static_cast<std::uint8_t>(byte);
  hdmi::body_byte(packet, 0) = hdmi::infoframe_checksum(packet);
  return packet;
}

hdmi::Packet avi_of(std::initializer_list<int> payload) { return infoframe_of(0x82, 13, payload); }

hdmi::Packet general_control_of(int sb0, int sb1) {
  hdmi::Packet packet{{0x03, 0, 0}};
  packet.subpackets.fill({static_cast<std::uint8_t>(sb0), static_cast<std::uint8_t>(sb1)});
  return packet;
}

Words random_words(std::uint64_t seed, int count) {
  Words words(count);
  for (int i = 0; i < count; ++i) words[i] = static_cast<std::uint32_t>(keyed_random(seed, i));
  return words;
}

}  // namespace advsim::test
