#include "advsim/models/protocols/dphy/transmitter.hpp"

#include <catch2/catch.hpp>

#include "advsim/models/core/timing_tables.hpp"
#include "tests/models/protocols/dphy/settings.hpp"
#include "tests/testbenches/receivers/video/raster.hpp"

using namespace advsim;
using namespace advsim::test;
using namespace advsim::timing::dphy;

namespace {

constexpr Time first_burst = microseconds(1200);
const Bytes example{0x1E, 0x04, 0x00, 0x38, 0x80, 0x10, 0x80, 0xEB, 0xCB, 0x7E};

struct Period {
  std::string state;  ///< "11", "01" and so on, or "H0" and "H1" at HS swing.
  Time start;
  Time length;
};
using Periods = std::vector<Period>;

std::string spell(const Periods& periods, std::size_t first = 0) {
  std::string text;
  for (std::size_t i = first; i < periods.size(); ++i) text += periods[i].state + " ";
  return text;
}

struct Bench {
  DphyTransmitter phy;
  std::vector<Stamped<DphyPins>> pins;

  explicit Bench(const DphySettings& settings, Level level = Level::pins,
                 Corner corner = Corner::typ, int lanes = 1)
      : phy(corner, lanes) {
    phy.watch(level);
    phy.put({1, settings});
  }

  /// Lines from just before the clock lane starts. Those after `first_burst` carry `packets`.
  Time feed(const Raster& raster, int count, const std::vector<Bytes>& packets, double stretch = 1,
            double wander = 0) {
    const Raster plain{raster.cycles, 0, raster.progressive, {{count, false, false}}};
    const std::vector<VideoLine> lines = make_lines(plain, 1, microseconds(950), stretch, wander);
    for (const VideoLine& video : lines) {
      DphyLine line{video.clock, raster.progressive ? 54'000'000 : 27'000'000, {}};
      for (const Bytes& packet : packets) {
        if (video.clock.start >= first_burst) line.packets.push_back({packet, true});
      }
      phy.put(line);
    }
    return lines.back().clock.end;
  }

  void run(Time end) {
    phy.advance_to(end);
    pins = phy.pins.take_all();
  }

  Periods periods(int lane) const {
    Periods all{{"00", 0, never}};
    for (const auto& [time, value] : pins) {
      const PinPair pair = lane == clock_lane ? value.clock : value.data[lane];
      const std::string state{pair.hs ? 'H' : "01"[pair.p], "01"[pair.hs ? pair.p : pair.n]};
      if (pair.hs && pair.p == pair.n) FAIL("the two wires of a pair at HS swing are equal");
      if (state == all.back().state) continue;
      all.back().length = time - all.back().start;
      all.push_back({state, time, never});
    }
    return all;
  }

  /// Each burst on a lane, as its bits read at the clock's edges.
  std::vector<std::string> bursts(int lane) const {
    std::vector<std::string> all;
    DphyPins last;
    for (const auto& [time, value] : pins) {
      if (value.data[lane].hs && !last.data[lane].hs) all.emplace_back();
      if (value.data[lane].hs && value.clock.p != last.clock.p) {
        if (all.back().empty()) REQUIRE(value.clock.p);
        all.back() += "01"[value.data[lane].p];
      }
      last = value;
    }
    return all;
  }
};

std::string bits_of(const Bytes& bytes) {
  std::string bits;
  for (const std::uint8_t byte : bytes) {
    for (int bit = 0; bit < 8; ++bit) bits += "01"[byte >> bit & 1];
  }
  return bits;
}

Raster raster_for(bool i2p) { return i2p ? progressive(1716, 1440, 507, 17) : ntsc(); }

/// The lanes' periods around the last burst, and at the clock's start and stop.
struct Measured {
  Time lpx, prepare, zero, trail, exit;
  Time clock_lpx, clock_prepare, clock_zero, clock_trail, clock_post;
  Time wakeup, init, least_skew, most_skew;
  std::vector<Finding> findings;
};

Measured measure(DphySettings settings, bool i2p, Corner corner = Corner::typ) {
  Bench bench(settings, Level::pins, corner);
  const Time end = bench.feed(raster_for(i2p), i2p ? 9 : 5, {{0x55}, {0x55}});
  settings.core_powered = false;
  bench.phy.put({end - 1, settings});
  bench.run(end + microseconds(100));
  REQUIRE(bench.phy.next_event() == never);

  const Periods data = bench.periods(0);
  const std::string burst = "01 00 H0 H1 H0 H1 H0 H1 H0 H1 H0 H1 H0 H1 11 ";
  REQUIRE(spell(data) == "00 10 11 " + burst + burst);
  const Periods clock = bench.periods(clock_lane);
  REQUIRE(spell(Periods(clock.begin(), clock.begin() + 7)) == "00 10 11 01 00 H0 H1 ");
  REQUIRE(spell(clock, clock.size() - 3) == "H1 H0 11 ");

  const Time ui = i2p ? 2315 : 4630;
  const Period& last_zero = clock[clock.size() - 2];
  Measured m{data[3].length,
             data[4].length,
             data[5].length - 3 * ui,
             data[16].length,
             data[17].length,
             clock[3].length,
             clock[4].length,
             clock[5].length,
             last_zero.length,
             last_zero.start - data.back().start,
             data[1].length,
             clock[2].length,
             never,
             0,
             bench.phy.findings.take_all()};
  for (std::size_t i = 6; i <= 16; ++i) {
    const auto edge = std::find_if(clock.begin(), clock.end(),
                                   [&](const Period& p) { return p.start >= data[i].start; });
    m.least_skew = std::min(m.least_skew, edge->start - data[i].start);
    m.most_skew = std::max(m.most_skew, edge->start - data[i].start);
  }
  return m;
}

std::vector<Finding> findings_of(const DphySettings& settings, bool i2p, double stretch = 1,
                                 double wander = 0) {
  Bench bench(settings, Level::tlm);
  bench.run(bench.feed(raster_for(i2p), 400,
                       {Bytes(4), Bytes(109), Bytes(4), Bytes(1446), Bytes(4)}, stretch, wander));
  return bench.phy.findings.take_all();
}

}  // namespace

TEST_CASE("the lanes meet Table 5 at both rates and every corner") {
  const bool i2p = GENERATE(false, true);
  const auto [corner, percent] =
      GENERATE(table<Corner, int>({{Corner::min, 35}, {Corner::typ, 50}, {Corner::max, 65}}));
  const Measured m = measure(dphy_on(i2p), i2p, corner);
  const Time ui = i2p ? 2314 : 4629;

  CHECK(t9.allows(m.lpx, ui));
  CHECK(t10.allows(m.prepare, ui));
  CHECK(t11.allows(m.prepare + m.zero, ui));
  CHECK(t12.allows(m.trail, ui));
  CHECK(t14.allows(m.trail, ui));
  CHECK(t15.allows(m.exit, ui));
  CHECK(clk_lpx.allows(m.clock_lpx, ui));
  CHECK(clk_prepare.allows(m.clock_prepare, ui));
  CHECK(clk_zero.allows(m.clock_prepare + m.clock_zero, ui));
  CHECK(clk_trail.allows(m.clock_trail, ui));
  CHECK(wakeup.allows(m.wakeup));
  CHECK(init.allows(m.init));
  CHECK((skew.allows(m.least_skew, ui) && skew.allows(m.most_skew, ui)));
  CHECK(std::abs(m.most_skew - ui * percent / 100) <= 1);
  CHECK(m.findings.empty());
}

TEST_CASE("each count sets its period on the pins, and a bad one is named with its cure") {
  using S = DphySettings;
  using M = Measured;
  const auto [count, period, value, name, cure] =
      GENERATE(table<int S::*, Time M::*, int, std::string, int>({
          {&S::tlpx, &M::lpx, 1, "TLPX", 2},
          {&S::tlpx, &M::clock_lpx, 0, "TLPX", 2},
          {&S::ths_prepare, &M::prepare, 1, "THSPREP", 2},
          {&S::ths_prepare, &M::prepare, 9, "THSPREP", 3},
          {&S::ths_zero, &M::zero, 2, "THSZEROS", 3},
          {&S::ths_trail, &M::trail, 2, "THSTRAIL", 3},
          {&S::ths_trail, &M::trail, 5, "THSTRAIL", 4},
          {&S::ths_exit, &M::exit, 2, "THSEXIT", 3},
          {&S::tclk_prepare, &M::clock_prepare, 3, "TCLK_PREP", 2},
          {&S::tclk_zero, &M::clock_zero, 6, "TCLK_ZEROS", 7},
          {&S::tclk_trail, &M::clock_trail, 1, "TCLK_TRAIL", 2},
      }));
  CAPTURE(name, value);
  DphySettings settings = dphy_on();
  settings.*count = value;
  const Measured m = measure(settings, false);
  CHECK(std::abs(m.*period - std::max(1, value) * 37'037) < 2400);
  REQUIRE(ids(m.findings) == Ids{"DPHY-TIMING"});
  CHECK(m.findings[0].subject == name);
  CHECK(m.findings[0].remedy == "set " + name + " in the CSI map to " + std::to_string(cure));

  settings.*count = cure;
  CHECK(measure(settings, false).findings.empty());
}

TEST_CASE("the clock runs for TCLK-PRE before a burst and TCLK-POST after one, with no gap") {
  DphySettings settings = dphy_on();
  Bench bench(settings);
  // Lines just long enough for their one burst, from before the clock starts.
  Time time = microseconds(1000);
  for (int i = 0; i < 150; ++i, time += 851'852) {
    bench.phy.put(DphyLine{{time, time + 851'852, 23}, 27'000'000, {{{0x55}, true}}});
  }
  settings.core_powered = false;
  bench.phy.put({time, settings});
  bench.run(time + microseconds(20));

  const Periods clock = bench.periods(clock_lane);
  const Periods data = bench.periods(0);
  CHECK(clk_pre.allows(data.at(3).start - clock.at(6).start, 4630));
  CHECK(clk_post.allows(clock[clock.size() - 2].start - data.back().start, 4630));
  const auto odd_length = [](const Period& p) { return std::abs(p.length - 4630) > 2; };
  CHECK(std::none_of(clock.begin() + 6, clock.end() - 2, odd_length));
}

TEST_CASE("a burst is zeros, B8, its bytes dealt to the lanes, and a trail") {
  const auto lanes = GENERATE(
      std::vector<Bytes>{example},
      std::vector<Bytes>{{0x1E, 0x00, 0x80, 0x80, 0xCB}, {0x04, 0x38, 0x10, 0xEB, 0x7E}},
      std::vector<Bytes>{{0x1E, 0x80, 0xCB}, {0x04, 0x10, 0x7E}, {0x00, 0x80}, {0x38, 0xEB}});
  Bench bench(dphy_on(), Level::pins, Corner::typ, static_cast<int>(lanes.size()));
  bench.run(bench.feed(ntsc(), 5, {example}));
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    const std::string data = bits_of(lanes[lane]);
    const std::string trail(32, data.back() == '0' ? '1' : '0');
    CHECK(bench.bursts(static_cast<int>(lane)) ==
          std::vector{std::string(48, '0').append("00011101").append(data).append(trail)});
  }
  CHECK_THROWS_AS(DphyTransmitter(Corner::typ, 5), std::invalid_argument);
}

TEST_CASE("each power and force setting takes the lanes where it should") {
  const std::string entry = "10 00 01 00 01 00 01 00 01 00 10 00 10 00 10 00 10 00 01 00 ";
  const std::string stop = "H0 11 ";
  using Change = void (*)(DphySettings&);
  const auto [change, data, clock] = GENERATE_COPY(table<Change, std::string, std::string>({
      {[](DphySettings& s) { s.transmitter_on = false; }, entry, stop + "10 00 "},
      {[](DphySettings& s) { s.core_powered = false; }, "", stop},
      {[](DphySettings& s) { s.in_reset = true; }, "00 ", "H1 H0 00 "},
      {[](DphySettings& s) { s.phy_powered = false; }, "00 ", "H1 H0 00 "},
      {[](DphySettings& s) { s.data_force = LaneForce::ulps; }, entry, "H1 H0 "},
      {[](DphySettings& s) { s.data_force = LaneForce::stop_state; }, "", "H1 H0 "},
      {[](DphySettings& s) { s.clock_force = LaneForce::ulps; }, "", stop + "10 00 "},
      {[](DphySettings& s) { s.clock_force = LaneForce::stop_state; }, "", stop},
  }));
  DphySettings settings = dphy_on();
  Bench bench(settings);
  change(settings);
  bench.phy.put({first_burst, settings});
  bench.run(bench.feed(ntsc(), 6, {example}) - 1);
  CHECK(spell(bench.periods(0)) == "00 10 11 " + data);
  const Periods periods = bench.periods(clock_lane);
  CHECK_THAT(spell(periods, periods.size() - 6), Catch::EndsWith(clock));
}

TEST_CASE("the lanes rest low until the transmitter is on, and leave ULPS through 1 ms of LP-10") {
  DphySettings off = dphy_on();
  off.core_powered = off.transmitter_on = false;
  DphySettings on = off;
  on.transmitter_on = true;
  Bench bench(off);
  bench.phy.put({milliseconds(1), on});
  bench.phy.put({milliseconds(3), off});
  bench.phy.put({milliseconds(4), on});
  bench.run(milliseconds(6));
  const Periods clock = bench.periods(clock_lane);
  REQUIRE(spell(clock) == "00 10 11 10 00 10 11 ");
  CHECK(clock[1].start == milliseconds(1));
  CHECK(clock[5].length == milliseconds(1));
  const Periods data = bench.periods(0);
  REQUIRE(data.size() == 25);
  CHECK(std::abs(data[10].length - 3 * 37'037) <= 1);
  CHECK(data[23].length == milliseconds(1));
  CHECK(bench.phy.next_event() == never);
}

TEST_CASE("after a pause the D-PHY sends nothing until a packet opens the stream") {
  Bench bench(dphy_on(), Level::tlm);
  bench.phy.put(DphyLine{{microseconds(500), microseconds(564), 1728}, 27'000'000, {{{1}, true}}});
  bench.phy.put(DphyLine{{milliseconds(2), microseconds(2064), 1728},
                         27'000'000,
                         {{{2}, false}, {{3}, true}, {{4}, false}}});
  bench.run(milliseconds(3));
  Bytes sent;
  bench.phy.events.drain([&](const DphyEvent& event) {
    sent.insert(sent.end(), event.bytes.begin(), event.bytes.end());
  });
  CHECK(sent == Bytes{3, 4});
}

TEST_CASE("ADI's counts pass with a wandering source, and only warn with one far off") {
  for (const bool i2p : {false, true}) {
    CHECK(findings_of(dphy_on(i2p), i2p, 1, 0.01).empty());
    CHECK(findings_of(dphy_on(i2p), i2p, 1.01).empty());
    CHECK(findings_of(dphy_on(i2p), i2p, 0.99).empty());
    CHECK(findings_of(dphy_on(i2p), i2p, 0.95).empty());
  }
  const std::vector<Finding> slow = findings_of(dphy_on(), false, 1.05);
  REQUIRE(ids(slow) == Ids{"DPHY-TIMING-DRIFT"});
  CHECK(slow[0].severity == Severity::warning);
  CHECK(ids(findings_of(dphy_on(false), true)) == Ids{"DPHY-TIMING"});
}

TEST_CASE("packets that outlast their line are dropped, not queued") {
  DphySettings settings = dphy_on();
  settings.tlpx = settings.ths_zero = settings.ths_exit = 31;
  Bench bench(settings, Level::tlm);
  const Time end = bench.feed(ntsc(), 14, {Bytes(4), Bytes(1446), Bytes(4)});
  bench.run(end + milliseconds(1));
  std::vector<DphyEvent> bursts;
  bench.phy.events.drain([&](const DphyEvent& event) {
    if (!event.bytes.empty()) bursts.push_back(event);
  });
  REQUIRE(bursts.size() == 20);
  CHECK(bursts.back().end < end);
  CHECK(ids(bench.phy.findings.take_all()) == Ids{"DPHY-OVERFLOW"});
}
