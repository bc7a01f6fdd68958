#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/models/protocols/hdmi/packet.hpp"

namespace advsim::test {

using Words = std::vector<std::uint32_t>;

/// A strict TMDS decoder with its own tables, which shares nothing with the source or the chip.
/// It throws std::runtime_error at the first word that breaks a rule. Places are word indices.
struct Decoded {
  struct Row {
    std::int64_t start;
    Words pixels;  ///< Channel 0 in the low byte.
  };
  struct Packet : hdmi::Packet {
    std::int64_t start;
  };
  struct Span {
    std::int64_t start;
    std::int64_t end;
  };
  struct Sync {
    bool idle_high = false;  ///< The level at word 0.
    std::vector<std::int64_t> edges;
  };

  explicit Decoded(const Words& words, bool dvi = false);

  std::vector<Packet> of_type(int type) const;

  std::vector<Row> rows;
  std::vector<Packet> packets;
  std::vector<Span> islands;  ///< With their guard bands.
  std::array<Sync, 2> syncs;  ///< HSYNC, VSYNC.
};

/// The audio sample packets' content. Parity and the spacing of B flags are checked.
struct DecodedAudio {
  explicit DecodedAudio(const Decoded& decoded);

  std::vector<std::vector<std::int32_t>> samples;    ///< By channel.
  std::vector<std::array<std::uint8_t, 24>> status;  ///< By channel, of the first block.
  std::vector<std::int64_t> places;                  ///< Of each instant's packet.
};

}  // namespace advsim::test
