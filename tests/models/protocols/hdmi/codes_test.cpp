#include <catch2/catch.hpp>

#include "advsim/models/protocols/hdmi/bch.hpp"
#include "advsim/models/protocols/hdmi/packet.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim::hdmi {
namespace {

using Header = std::array<std::uint8_t, 3>;
using Subpacket = std::array<std::uint8_t, 7>;

/// How many one- and two-bit errors in a block are not corrected, or not detected.
template <std::size_t size>
int bch_failures(const std::array<std::uint8_t, size>& sent) {
  constexpr int bits = 8 * (size + 1);
  int failures = 0;
  for (int a = 0; a < bits; ++a) {
    for (int b = a; b < bits; ++b) {
      auto bytes = sent;
      std::uint8_t parity = bch_parity(sent);
      const auto flip = [&](int bit) {
        (bit < bits - 8 ? bytes[bit / 8] : parity) ^= 1 << bit % 8;
      };
      flip(a);
      if (b != a) flip(b);
      const auto damaged = bytes;
      const BchResult result = bch_correct(bytes, parity);
      failures += b == a ? result != BchResult::corrected || bytes != sent
                         : result != BchResult::uncorrectable || bytes != damaged;
    }
  }
  return failures;
}

TEST_CASE("BCH parity matches a third party's transmitter") {
  CHECK(bch_parity(Header{0x82, 0x02, 0x0D}) == 0xE4);
  CHECK(bch_parity(Header{0x84, 0x01, 0x0A}) == 0x4A);
  CHECK(bch_parity(Header{0x83, 0x01, 0x19}) == 0x64);
  CHECK(bch_parity(Header{0x02, 0x0F, 0x00}) == 0xD0);
  CHECK(bch_parity(Subpacket{0x00, 0x00, 0x62, 0x70, 0x00, 0x18, 0x00}) == 0x1D);
  CHECK(bch_parity(Subpacket{0x70, 0x01}) == 0x7D);
}

TEST_CASE("BCH corrects every single error and detects every double one") {
  Header header{0x82, 0x02, 0x0D};
  CHECK(bch_correct(header, 0xE4) == BchResult::intact);
  CHECK(bch_failures(header) == 0);
  CHECK(bch_failures(Subpacket{0x55, 0x55, 0x6E, 0x6B, 0x6E, 0x6F, 0x77}) == 0);
}

TEST_CASE("An InfoFrame's checksum covers the header and its length") {
  Packet avi{{0x82, 0x02, 0x0D}, {{{0x00, 0x00, 0x08, 0x80, 0x04}}}};
  CHECK(infoframe_checksum(avi) == 0xE3);
  body_byte(avi, 13) = 1;
  body_byte(avi, 14) = 9;
  CHECK(infoframe_checksum(avi) == 0xE2);
}

TEST_CASE("TMDS characters decode by their period") {
  CHECK(decode_video(0x100) == 0x00);
  CHECK(decode_video(0x200) == 0xFF);
  CHECK(decode_video(0x2CC) == 0xAB);
  CHECK(decode_video(0x133) == 0x55);
  CHECK(decode_control(0x154) == 2);
  CHECK(decode_control(0x2CC) == -1);
  CHECK(decode_terc4(0x2CC) == 8);
  CHECK(decode_terc4(0x133) == -1);
  CHECK(control_word(1, video_preamble) == word_of(0x0AB, 0x0AB, 0x354));
  CHECK(control_word(2, island_preamble) == word_of(0x154, 0x0AB, 0x0AB));
  CHECK(island_guard_word(3) == word_of(0x2C3, 0x133, 0x133));
}

}  // namespace
}  // namespace advsim::hdmi
