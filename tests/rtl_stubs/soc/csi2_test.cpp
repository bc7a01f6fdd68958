#include <array>
#include <catch2/catch.hpp>
#include <string>

#include "tests/rtl_stubs/soc/model.hpp"

using namespace advsim::test;

namespace {

// The examples of the CSI-2 specification, each followed by its CRC.
const Bytes first_example{0xFF, 0x00, 0x00, 0x02, 0xB9, 0xDC, 0xF3, 0x72, 0xBB,
                          0xD4, 0xB8, 0x5A, 0xC8, 0x75, 0xC2, 0x7C, 0x81, 0xF8,
                          0x05, 0xDF, 0xFF, 0x00, 0x00, 0x01, 0xF0, 0x00};
const Bytes second_example{0xFF, 0x00, 0x00, 0x00, 0x1E, 0xF0, 0x1E, 0xC7, 0x4F,
                           0x82, 0x78, 0xC5, 0x82, 0xE0, 0x8C, 0x70, 0xD2, 0x3C,
                           0x78, 0xE9, 0xFF, 0x00, 0x00, 0x01, 0x69, 0xE5};

/// A YUV422 packet. Its ECC is the sum of the published syndromes of the header's set bits.
Bytes video_packet(Bytes payload_and_crc) {
  constexpr std::array<int, 16> syndromes{0x07, 0x0B, 0x0D, 0x0E, 0x13, 0x15, 0x16, 0x19,
                                          0x1A, 0x1C, 0x23, 0x25, 0x26, 0x29, 0x2A, 0x2C};
  const auto size = static_cast<std::uint8_t>(payload_and_crc.size() - 2);
  std::uint8_t ecc = 0;
  for (int bit = 0; bit < 16; ++bit) ecc ^= ((size << 8 | 0x1E) >> bit & 1) * syndromes[bit];
  payload_and_crc.insert(payload_and_crc.begin(), {0x1E, size, 0, ecc});
  return payload_and_crc;
}

/// Drives the D-PHY's pins, and notes what one of the receivers makes of them.
class Link {
 public:
  std::array<int, 4> zeros{20, 20, 20, 20};  ///< Before each lane's sync byte.
  std::uint8_t sync = 0xB8;
  std::uint32_t header = 0;
  Bytes payload;

  explicit Link(int lanes, bool shows_lp11 = true) : lanes_(lanes), index_(lanes / 2) {
    rtl_.clk_n = 1;
    rtl_.set(rtl_.clk_p, shows_lp11 ? 1 : 0);
    rtl_.set(rtl_.clk_p, 0);
    rtl_.set(rtl_.clk_hs, 1);
  }

  /// Returns the outputs that pulsed.
  std::string send(const Bytes& packet) {
    std::array<std::vector<bool>, 4> bits;
    for (int lane = 0; lane < lanes_; ++lane) {
      Bytes bytes{sync};
      for (std::size_t i = lane; i < packet.size(); i += lanes_) bytes.push_back(packet[i]);
      bits[lane].resize(zeros[lane]);
      for (std::size_t i = 0; i < 8 * bytes.size(); ++i) {
        bits[lane].push_back((bytes[i / 8] >> i % 8 & 1) != 0);
      }
      bits[lane].insert(bits[lane].end(), 9, !bits[lane].back());  // The trail at 80 Mb/s.
    }

    events_.clear();
    payload.clear();
    for (std::size_t at = 0; at < (bits[0].size() / 8 + 10) * 8; ++at) {
      rtl_.d_p = rtl_.d_n = 0xF;
      rtl_.d_hs = 0;
      for (int lane = 0; lane < lanes_; ++lane) {
        if (at >= bits[lane].size()) continue;
        rtl_.d_hs |= 1 << lane;
        (bits[lane][at] ? rtl_.d_n : rtl_.d_p) ^= 1 << lane;
      }
      rtl_.eval();
      const bool was_high = is(rtl_.byte_clk);
      rtl_.clk_n = rtl_.clk_p;
      rtl_.set(rtl_.clk_p, rtl_.clk_p ^ 1);
      if (was_high && !is(rtl_.byte_clk)) note_outputs();
    }
    return events_;
  }

 private:
  bool is(CData outputs) const { return (outputs >> index_ & 1) != 0; }

  void note_outputs() {
    const auto note = [&](CData outputs, const std::string& name) {
      if (is(outputs)) events_ += (events_.empty() ? "" : " ") + name;
    };
    note(rtl_.header_valid, "header");
    note(rtl_.frame_start, "frame_start");
    note(rtl_.frame_end, "frame_end");
    note(rtl_.line_start, "line_start");
    note(rtl_.line_end, "line_end");
    note(rtl_.ecc_corrected, "ecc_corrected");
    note(rtl_.ecc_error, "ecc_error");
    note(rtl_.crc_error, "crc_error");
    note(rtl_.truncated, "truncated");
    note(rtl_.sync_error, "sync_error");
    header = rtl_.header[index_];
    for (int lane = 0; lane < lanes_; ++lane) {
      if ((rtl_.payload_valid[index_] >> lane & 1) != 0) {
        payload.push_back(static_cast<std::uint8_t>(rtl_.payload[index_] >> 8 * lane));
      }
    }
  }

  Blocks rtl_;
  int lanes_;
  int index_;
  std::string events_;
};

const std::string clean_line = "header line_start line_end";

}  // namespace

TEST_CASE("the RTL's ECC accepts the published headers") {
  Link link(GENERATE(1, 2, 4));
  CHECK(link.send({0x37, 0xF0, 0x01, 0x3F}) == "header truncated");
  CHECK(link.header == 0x01F037);
  CHECK(link.send({0x05, 0x11, 0x00, 0x36}) == "header");
  CHECK(link.send({0x05, 0x29, 0x00, 0x1C}) == "header");
  CHECK(link.send({0x05, 0x10, 0x00, 0x2C}) == "header");
  CHECK(link.send({0x05, 0x28, 0x00, 0x06}) == "header");
  CHECK(link.send({0x00, 0x01, 0x00, 0x1A}) == "header frame_start");
  CHECK(link.send({0x01, 0x02, 0x00, 0x1B}) == "header frame_end");
  CHECK(link.header == 0x000201);
}

TEST_CASE("the RTL's ECC corrects any one header bit and detects any two") {
  Link link(4);
  for (int first = 0; first < 32; ++first) {
    Bytes header{0x05, 0x11, 0x00, 0x36};
    header[first / 8] ^= 1 << first % 8;
    CHECK(link.send(header) == "header ecc_corrected");
    CHECK(link.header == 0x001105);
    for (int second = 0; second < first; ++second) {
      Bytes worse = header;
      worse[second / 8] ^= 1 << second % 8;
      CHECK(link.send(worse) == "ecc_error");
    }
  }
}

TEST_CASE("the RTL's CRC accepts the published payloads, and not with a bit wrong") {
  Link link(GENERATE(1, 2, 4));
  const Bytes check_string{'1', '2', '3', '4', '5', '6', '7', '8', '9', 0x91, 0x6F};
  for (const Bytes& example : {first_example, second_example, check_string, Bytes{0xFF, 0xFF}}) {
    Bytes packet = video_packet(example);
    CHECK(link.send(packet) == clean_line);
    CHECK(link.payload == Bytes(example.begin(), example.end() - 2));
    packet[5] ^= 0x10;
    CHECK(link.send(packet) == clean_line + " crc_error");
  }
}

TEST_CASE("the RTL's D-PHY aligns at any bit, with lanes up to a byte apart") {
  Link link(4);
  for (int offset = 0; offset < 8; ++offset) {
    for (int skew = -8; skew <= 8; ++skew) {
      link.zeros = {24 + offset, 24 + offset + skew, 24 + offset + skew / 2, 24 + offset};
      CHECK(link.send(video_packet(first_example)) == clean_line);
    }
  }
}

TEST_CASE("the RTL's CSI-2 receiver flags a bad sync byte and a cut burst, and recovers") {
  Link link(GENERATE(1, 2, 4));
  const Bytes packet = video_packet(first_example);
  link.sync = 0x98;
  CHECK(link.send(packet) == "sync_error");
  link.sync = 0xB8;
  CHECK(link.send({packet.begin(), packet.begin() + 12}) == clean_line + " truncated");
  CHECK(link.send(packet) == clean_line);
}

TEST_CASE("the RTL's D-PHY is deaf if it missed the clock lane's LP-11") {
  CHECK(Link(1, false).send(video_packet(first_example)).empty());
}
