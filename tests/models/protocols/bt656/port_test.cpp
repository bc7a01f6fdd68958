#include "advsim/models/protocols/bt656/port.hpp"

#include <catch2/catch.hpp>

#include "advsim/models/core/timing_tables.hpp"
#include "advsim/models/protocols/bt656/timing_code.hpp"
#include "tests/testbenches/receivers/video/raster.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

constexpr Time start = microseconds(30);
constexpr Bt656Settings on{true, true, true};

Bt656Port port_with(const std::vector<VideoLine>& lines, Level level, Bt656Settings settings = on,
                    Corner corner = Corner::typ) {
  Bt656Port port(corner);
  port.watch(level);
  port.put({1, settings});
  for (const VideoLine& line : lines) port.put(line);
  return port;
}

std::vector<VideoLine> first_lines(const Raster& raster, int count) {
  return make_lines({raster.cycles, raster.line_size, raster.progressive, {{count, false, false}}},
                    1, start);
}

std::vector<Stamped<Bt656Bus>> words_of_a_line(Bt656Settings settings) {
  Bt656Port port = port_with(first_lines(pal(), 1), Level::word, settings);
  port.advance_to(milliseconds(1));
  return port.words.take_all();
}

/// The byte on the bus at each LLC edge of one direction.
Bytes sampled(const std::vector<Stamped<Bt656Bus>>& changes, bool rising) {
  Bytes bytes;
  Bt656Bus bus;
  for (const auto& change : changes) {
    if (change.value.llc != bus.llc && change.value.llc == rising) bytes.push_back(bus.data);
    bus = change.value;
  }
  return bytes;
}

}  // namespace

TEST_CASE("timing codes are those of BT.656") {
  Bytes codes;
  for (int i = 0; i < 8; ++i) codes.push_back(TimingCode{i >= 4, (i & 2) != 0, (i & 1) != 0}.xy());
  CHECK(codes == Bytes{0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1});
}

TEST_CASE("an ancillary checksum is the low seven bits of the sum, and the inverse of the last") {
  const Bytes packet{0x00, 0xFF, 0xFF, 0x55, 0x6A, 0x41, 0x47, 0x80, 0x55, 0x80, 0};
  CHECK(ancillary::packet_size(packet.data(), packet.size()) == packet.size());
  CHECK(ancillary::checksum(packet.data(), packet.size()) == 0x9C);
}

TEST_CASE("a line is EAV, ancillary packets, blanking, SAV and video, and arrives at its end") {
  std::vector<VideoLine> lines = first_lines(ntsc(), 1);
  lines[0].field = true;
  lines[0].ancillary = ancillary_packet(1);
  Bt656Port port = port_with(lines, Level::tlm);
  port.advance_to(start);
  port.lines.take_all();
  REQUIRE(port.next_event() == lines[0].clock.end);
  port.advance_to(port.next_event());

  Bytes expected{0xFF, 0x00, 0x00, 0xDA};
  expected.insert(expected.end(), lines[0].ancillary.begin(), lines[0].ancillary.end());
  while (expected.size() < 4 + 268) expected.push_back(expected.size() % 2 == 0 ? 0x80 : 0x10);
  expected.insert(expected.end(), {0xFF, 0x00, 0x00, 0xC7});
  expected.insert(expected.end(), lines[0].active.begin(), lines[0].active.end());
  CHECK(port.lines.take_all().at(0).bytes == expected);
  CHECK(port.next_event() == never);
  CHECK(port.findings.empty());
}

TEST_CASE("ancillary packets that would run into SAV are left out whole") {
  std::vector<VideoLine> lines = first_lines(ntsc(), 1);
  for (std::uint8_t i = 1; i <= 18; ++i) {
    for (const std::uint8_t byte : ancillary_packet(i)) lines[0].ancillary.push_back(byte);
  }
  Bt656Port port = port_with(lines, Level::tlm);
  port.advance_to(milliseconds(1));
  const Bytes bytes = port.lines.take_all().back().bytes;
  CHECK(bytes[4 + 16 * 15 + 6] == 17);
  CHECK(bytes[4 + 17 * 15] == 0x10);
  CHECK(ids(port.findings.take_all()) == Ids{"BT656-ANC-OVERFLOW"});
}

TEST_CASE("each setting of the pixel port changes its pins") {
  const Bytes bytes = sampled(words_of_a_line(on), true);
  REQUIRE(bytes.size() == 1728);
  CHECK(Bytes(bytes.begin(), bytes.begin() + 6) == Bytes{0xFF, 0x00, 0x00, 0x9D, 0x80, 0x10});

  CHECK(sampled(words_of_a_line({false, true, true}), true).empty());

  const auto no_data = words_of_a_line({true, false, true});
  CHECK(sampled(no_data, true) == Bytes(1728, 0));
  CHECK(!no_data.back().value.data_driven);

  const auto no_llc = words_of_a_line({true, true, false});
  CHECK(sampled(no_llc, true).empty());
  CHECK((!no_llc.back().value.llc_driven && no_llc.back().value.data == bytes.back()));

  const auto inverted = words_of_a_line({true, true, true, true});
  CHECK(sampled(inverted, false) == bytes);
  CHECK(sampled(inverted, true) != bytes);

  const Bytes chroma = sampled(words_of_a_line({true, true, true, false, true}), true);
  REQUIRE(chroma.size() == 864);
  for (std::size_t i = 0; i < chroma.size(); ++i) REQUIRE(chroma[i] == bytes[2 * i]);
}

TEST_CASE("pixel port settings act from the next EAV, or at once while the clock is stopped") {
  const std::vector<VideoLine> lines = first_lines(pal(), 2);
  Bt656Port port = port_with(lines, Level::tlm);
  port.put({start + 1, {true, false, true}});
  port.put({milliseconds(1), on});
  port.advance_to(milliseconds(2));
  std::vector<std::pair<Time, bool>> seen;
  port.lines.drain(
      [&](const Bt656Line& line) { seen.emplace_back(line.clock.start, line.data_driven); });
  CHECK(seen ==
        std::vector<std::pair<Time, bool>>{
            {1, true}, {start, true}, {lines[1].clock.start, false}, {milliseconds(1), true}});
}

TEST_CASE("the pixel port's pins meet Table 6 and reach its limits at the corners") {
  using namespace timing::pixel_port;
  const auto [corner, high_percent, late, early] = GENERATE(table<Corner, int, Time, Time>(
      {{Corner::min, 45, 0, 0}, {Corner::typ, 50, 1900, 3450}, {Corner::max, 55, 3800, 6900}}));
  const bool inverted = GENERATE(false, true);
  const Raster raster = GENERATE(pal(), progressive(1716, 1440, 507, 17));
  const std::vector<VideoLine> lines = first_lines(raster, 1);
  Bt656Port port = port_with(lines, Level::pins, {true, true, true, inverted}, corner);
  port.advance_to(milliseconds(1));

  Bt656Bus bus;
  std::vector<Time> launches;
  std::vector<Time> samples;
  std::vector<Time> transitions;
  port.pins.drain([&](const Stamped<Bt656Bus>& change) {
    if (change.time >= lines[0].clock.at(1)) {
      if (change.value.llc != bus.llc)
        (bus.llc != inverted ? launches : samples).push_back(change.time);
      if (change.value.data != bus.data) transitions.push_back(change.time);
    }
    bus = change.value;
  });

  REQUIRE(launches.size() == static_cast<std::size_t>(raster.cycles - 1));
  Time worst_late = 0;
  Time worst_early = 0;
  auto transition = std::lower_bound(transitions.begin(), transitions.end(), samples[0]);
  for (std::size_t i = 1; i < launches.size(); ++i) {
    const Time period = launches[i] - launches[i - 1];
    const Time high = inverted ? samples[i - 1] - launches[i - 1] : launches[i] - samples[i - 1];
    REQUIRE((t16.allows(high, period) && t17.allows(period - high, period)));
    REQUIRE(std::abs(high - period * high_percent / 100) <= 1);
    for (; transition != transitions.end() && *transition < samples[i]; ++transition) {
      worst_late = std::max(worst_late, *transition - launches[i]);
      worst_early = std::max(worst_early, launches[i] - *transition);
    }
  }
  CHECK(worst_late == late);
  CHECK(worst_early == early);
}
