#include "advsim/stimuli/hdmi/tmds/coder.hpp"

#include <bitset>

#include "advsim/models/protocols/hdmi/bch.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim::hdmi_tx {

namespace {

int ones_in(unsigned bits) { return static_cast<int>(std::bitset<10>(bits).count()); }

unsigned video_symbol(unsigned byte, int disparity) {
  const bool use_xnor = ones_in(byte) > 4 || (ones_in(byte) == 4 && (byte & 1) == 0);
  unsigned bits = byte & 1;
  for (int i = 1; i < 8; ++i) bits |= ((bits >> (i - 1) ^ byte >> i ^ use_xnor) & 1) << i;
  const bool invert =
      disparity == 0 || ones_in(bits) == 4 ? use_xnor : (disparity > 0) == (ones_in(bits) > 4);
  return (invert ? 0x200 | (~bits & 0xFF) : bits) | (use_xnor ? 0 : 0x100);
}

/// Each symbol depends on the one before, which rules out SIMD along a line. So the coder is a
/// state machine with a row of 256 entries for each running disparity: even, and from -8 to 8.
struct VideoTable {
  static constexpr int widest = 8;
  static constexpr unsigned row_of(int disparity) { return (disparity + widest) / 2 * 256; }

  VideoTable() {
    for (int disparity = -widest; disparity <= widest; disparity += 2) {
      for (unsigned byte = 0; byte < 256; ++byte) {
        const unsigned code = video_symbol(byte, disparity);
        symbol[row_of(disparity) + byte] = static_cast<std::uint16_t>(code);
        next_row[row_of(disparity) + byte] =
            static_cast<std::uint16_t>(row_of(disparity + 2 * ones_in(code) - 10));
      }
    }
  }

  std::array<std::uint16_t, (widest + 1) * 256> symbol{};
  std::array<std::uint16_t, (widest + 1) * 256> next_row{};
};

template <std::size_t size>
std::uint64_t with_parity(const std::array<std::uint8_t, size>& bytes) {
  std::uint64_t bits = hdmi::bch_parity(bytes);
  for (std::size_t i = size; i-- > 0;) bits = bits << 8 | bytes[i];
  return bits;
}

}  // namespace

void code_video(std::uint32_t* pixels, std::size_t count) {
  static const VideoTable table;
  constexpr unsigned balanced = VideoTable::row_of(0);
  std::array<unsigned, 3> rows{balanced, balanced, balanced};
  for (std::size_t i = 0; i < count; ++i) {
    std::uint32_t word = 0;
    for (int channel = 0; channel < 3; ++channel) {
      const unsigned entry = rows[channel] + (pixels[i] >> 8 * channel & 0xFF);
      word |= std::uint32_t{table.symbol[entry]} << hdmi::character_bits * channel;
      rows[channel] = table.next_row[entry];
    }
    pixels[i] = word;
  }
}

PacketBits packet_bits(const hdmi::Packet& packet) {
  PacketBits clocks{};
  const std::uint64_t header = with_parity(packet.header);
  for (int i = 0; i < hdmi::packet_clocks; ++i) {
    clocks[i] = static_cast<std::uint16_t>((header >> i & 1) << 8);
  }
  for (int j = 0; j < 4; ++j) {
    std::uint64_t bits = with_parity(packet.subpackets[j]);
    for (int i = 0; bits != 0; ++i, bits >>= 2) {
      clocks[i] |= static_cast<std::uint16_t>(((bits & 1) | (bits & 2) << 3) << j);
    }
  }
  return clocks;
}

std::uint32_t code_island(std::uint16_t bits, int syncs, bool first) {
  return hdmi::word_of(hdmi::terc4_symbols[syncs | (bits >> 8 & 1) << 2 | (first ? 0 : 8)],
                       hdmi::terc4_symbols[bits & 15], hdmi::terc4_symbols[bits >> 4 & 15]);
}

}  // namespace advsim::hdmi_tx
