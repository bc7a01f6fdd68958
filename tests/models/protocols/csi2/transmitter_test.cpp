#include "advsim/models/protocols/csi2/transmitter.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "advsim/models/protocols/csi2/packet.hpp"
#include "tests/testbenches/receivers/video/raster.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

constexpr Time start = microseconds(30);

Csi2Settings enabled() {
  Csi2Settings settings;
  settings.enabled = true;
  return settings;
}

std::vector<DphyLine> send(const std::vector<VideoLine>& lines,
                           const std::vector<Stamped<Csi2Settings>>& changes,
                           std::vector<Finding>* findings = nullptr) {
  Csi2Transmitter transmitter;
  for (const auto& change : changes) transmitter.put(change);
  for (const VideoLine& line : lines) transmitter.put(line);
  transmitter.advance_to(seconds(1));
  if (findings != nullptr) *findings = transmitter.findings.take_all();
  return transmitter.lines.take_all();
}

/// "data identifier:field" for each packet, with a "|" after each line.
std::string spell(const std::vector<DphyLine>& lines) {
  std::string text;
  for (const DphyLine& line : lines) {
    for (const DphyPacket& packet : line.packets) {
      text += fmt::format("{:02X}:{} ", packet.bytes[0], packet.bytes[1] | packet.bytes[2] << 8);
    }
    text += "|";
  }
  return text;
}

// Lines 0-1 blank, 2-3 odd, 4-5 blank; 6-7 blank, 8 even, 9-10 blank.
std::vector<VideoLine> tiny(int frames) {
  return make_lines(interlaced(240, 8, 2, 1, 2), frames, start);
}

}  // namespace

TEST_CASE("ECC matches the published headers") {
  CHECK(csi2::short_packet({0, 0x37, 0x01F0}) == Bytes{0x37, 0xF0, 0x01, 0x3F});
  CHECK(csi2::ecc(0x001105) == 0x36);
  CHECK(csi2::ecc(0x002905) == 0x1C);
  CHECK(csi2::ecc(0x001005) == 0x2C);
  CHECK(csi2::ecc(0x002805) == 0x06);
}

TEST_CASE("ECC corrects every single wrong bit and detects every two") {
  for (int trial = 0; trial < 8; ++trial) {
    const auto bits = keyed_random(1, trial);
    const csi2::Header header{static_cast<std::uint8_t>(bits & 3),
                              static_cast<std::uint8_t>(bits >> 2 & 63),
                              static_cast<std::uint16_t>(bits >> 8)};
    const Bytes good = csi2::short_packet(header);
    REQUIRE(csi2::read_header(good.data()).status == csi2::EccStatus::clean);
    for (int first = 0; first < 32; ++first) {
      Bytes once = good;
      once[first / 8] ^= 1 << first % 8;
      const csi2::ReceivedHeader read = csi2::read_header(once.data());
      REQUIRE(read.status == csi2::EccStatus::corrected);
      REQUIRE(csi2::short_packet(read.header) == good);
      for (int second = 0; second < first; ++second) {
        Bytes twice = once;
        twice[second / 8] ^= 1 << second % 8;
        REQUIRE(csi2::read_header(twice.data()).status == csi2::EccStatus::uncorrectable);
      }
    }
  }
}

TEST_CASE("CRC matches the published payloads, and a bit-serial CRC at every length") {
  const Bytes first{0xFF, 0x00, 0x00, 0x02, 0xB9, 0xDC, 0xF3, 0x72, 0xBB, 0xD4, 0xB8, 0x5A,
                    0xC8, 0x75, 0xC2, 0x7C, 0x81, 0xF8, 0x05, 0xDF, 0xFF, 0x00, 0x00, 0x01};
  const Bytes second{0xFF, 0x00, 0x00, 0x00, 0x1E, 0xF0, 0x1E, 0xC7, 0x4F, 0x82, 0x78, 0xC5,
                     0x82, 0xE0, 0x8C, 0x70, 0xD2, 0x3C, 0x78, 0xE9, 0xFF, 0x00, 0x00, 0x01};
  CHECK(csi2::crc(first.data(), first.size()) == 0x00F0);
  const Bytes packet = csi2::long_packet(0, 0x1E, second.data(), second.size());
  CHECK(Bytes(packet.end() - 2, packet.end()) == Bytes{0x69, 0xE5});

  const Bytes bytes = picture_row(1, 1, 100);
  unsigned serial = 0xFFFF;
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    REQUIRE(csi2::crc(bytes.data(), size) == serial);
    for (int bit = 0; bit < 8; ++bit) {
      serial = serial >> 1 ^ (((serial ^ bytes[size] >> bit) & 1) != 0 ? 0x8408 : 0);
    }
  }
}

TEST_CASE("each field is a CSI-2 frame that holds its ancillary packets") {
  std::vector<VideoLine> lines = tiny(2);
  for (const int line : {3, 7, 9, 10, 13}) lines[line].ancillary = ancillary_packet(1);
  CHECK(spell(send(lines, {{1, enabled()}})) ==
        "||||||00:2 |30:15 |02:2 1E:8 03:2 |30:15 01:2 ||"
        "00:1 30:15 ||30:15 02:3 1E:8 03:3 |02:5 1E:8 03:5 |01:1 ||"
        "00:2 ||02:2 1E:8 03:2 |01:2 ||");
}

TEST_CASE("progressive frames alternate their numbers and count their lines from 1") {
  const auto sent = send(make_lines(progressive(240, 8, 2, 1), 2, start), {{1, enabled()}});
  CHECK(spell(sent) ==
        "|00:1 02:1 1E:8 03:1 |02:2 1E:8 03:2 |01:1 |00:2 |02:1 1E:8 03:1 |02:2 1E:8 03:2 |01:2 |");
  CHECK(sent[0].nominal_byte_rate == 54'000'000);
}

TEST_CASE("each setting of the packet layer changes its packets") {
  std::vector<VideoLine> lines = tiny(2);
  lines.resize(16);
  lines[7].ancillary = ancillary_packet(1);
  CHECK(spell(send(lines, {})) == std::string(16, '|'));

  const Csi2Settings changed{true, 2, 0x35, 0x08, 0x09, false, true, false, 3, 7, 9};
  const std::vector<DphyLine> sent = send(lines, {{1, changed}});
  CHECK(spell(sent) ==
        "||80:2 88:7 9E:8 89:7 |88:10 9E:8 89:10 |81:2 ||80:1 |B5:15 |88:9 9E:8 89:9 |81:1 ||"
        "80:2 ||88:7 9E:8 89:7 |88:10 9E:8 89:10 |81:2 |");
  const Bytes& video = sent[3].packets.at(1).bytes;
  CHECK(Bytes(video.end() - 2, video.end()) == Bytes{0xFF, 0xFF});
  CHECK(sent[11].packets.at(0).opens_stream);
  CHECK(!sent[6].packets.at(0).opens_stream);
}

TEST_CASE("the packet layer never starts in mid-field, and a frame keeps its channel") {
  const std::vector<VideoLine> lines = tiny(2);
  Csi2Settings settings = enabled();
  settings.first_field = false;
  Csi2Settings moved = settings;
  moved.virtual_channel = 1;
  const auto before = [&](int line) { return lines[line].clock.start - dphy_lead; };
  CHECK(spell(send(lines, {{before(3), settings}, {before(14), moved}})) ==
        "|||||||||||00:1 ||02:3 1E:8 03:3 |02:5 1E:8 03:5 |01:1 ||40:2 ||42:2 5E:8 43:2 |41:2 ||");
}

TEST_CASE("frames still pair up when the source jumps from one field into the other") {
  std::vector<VideoLine> lines = tiny(2);
  skip_lines(lines, 14, 5);
  CHECK_THAT(spell(send(lines, {{1, enabled()}})),
             Catch::EndsWith("00:1 ||02:3 1E:8 03:3 |01:1 00:2 02:2 1E:8 03:2 |01:2 ||"));
}

TEST_CASE("only so many ancillary packets wait for a Frame Start") {
  std::vector<VideoLine> lines = tiny(2);
  for (std::uint8_t i = 0; i <= Csi2Transmitter::most_held_packets; ++i) {
    for (const std::uint8_t byte : ancillary_packet(i)) lines[10].ancillary.push_back(byte);
  }
  std::vector<Finding> findings;
  CHECK(send(lines, {{1, enabled()}}, &findings)[11].packets.size() ==
        1 + Csi2Transmitter::most_held_packets);
  CHECK(ids(findings) == Ids{"CSI2-ANC-OVERFLOW"});
}
