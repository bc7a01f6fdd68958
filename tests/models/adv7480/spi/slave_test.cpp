#include "advsim/models/adv7480/spi/slave.hpp"

#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <set>

#include "advsim/models/adv7480/control/control.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/stimuli/host/script/runner.hpp"
#include "advsim/stimuli/host/spi/master.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

using Ids = std::set<std::string>;

/// A real control port behind the slave, noting when each access comes.
struct Port {
  explicit Port(Corner corner = Corner::typ) : slave(corner) {}

  void spi_write(Time time, std::uint8_t address, std::uint8_t byte) {
    accesses.push_back(time);
    control.spi_write(time, address, byte);
  }
  std::optional<std::uint8_t> spi_read(Time time, std::uint8_t address) {
    accesses.push_back(time);
    return control.spi_read(time, address);
  }

  void pass_settings() {
    control.settings.drain([this](const auto& settings) { slave.put(settings); });
  }

  Ids raised() {
    Ids ids;
    for (const Finding& one : slave.findings.take_all()) ids.insert(one.id + " " + one.subject);
    return ids;
  }

  Adv7480Control control;
  SpiSlave slave;
  SpiRegisters registers = SpiRegisters::of(*this);
  SpiSlave::Bytes bytes{slave, registers};
  std::vector<Time> accesses;
};

struct Bench : Port {
  Bench(Level level, const SpiTiming& timing, Corner corner = Corner::typ)
      : Port(corner), master(level, timing), on_wires(level != Level::tlm) {
    write_io(0x0E, 0xEE);
  }

  void write_io(std::uint8_t address, std::uint8_t value) {
    control.select(now, 0xE0);
    control.write(now, address);
    control.write(now, value);
    control.stop(now);
    pass_settings();
  }

  void step() {
    const bool sclk = master.drive().sclk;
    master.advance_to(now, &bytes);
    if (!on_wires) return;
    const SpiLines lines = master.drive();
    const bool miso = slave.miso();
    slave.sense(now, lines, registers);
    master.set_miso(slave.miso());
    if (miso != slave.miso() && slave.drives_miso()) miso_edges.push_back(now);
    if (lines.sclk != sclk) sclk_edges[lines.sclk].push_back(now);
    if (now % 500 == 0) {
      vcd += fmt::format("#{}\n{:d}s\n{:d}k\n{:d}o\n{:d}i\n", now / 100, lines.cs, lines.sclk,
                         lines.mosi, slave.miso());
    }
  }

  void run() {
    step();
    while (master.busy()) {
      now = std::min(master.next_event(), slave.next_event());
      step();
    }
  }

  void settle() {
    for (const Time end = now + microseconds(1); now < end; step()) {
      now = std::min(slave.next_event(), end);
    }
  }

  SpiBytes round_trip(const SpiBytes& data) {
    master.begin_write(now, 0x03, data);
    run();
    master.begin_read(now, 0x03, data.size());
    run();
    settle();
    return master.read_data();
  }

  SpiMaster master;
  bool on_wires;
  Time now = microseconds(1);
  std::array<std::vector<Time>, 2> sclk_edges;  ///< Falls, then rises.
  std::vector<Time> miso_edges;
  std::string vcd =
      "$timescale 100 ps $end\n$var wire 1 s CS $end\n$var wire 1 k SCLK $end\n"
      "$var wire 1 o MOSI $end\n$var wire 1 i MISO $end\n$enddefinitions $end\n#0\n1s\n";
};

const SpiBytes sample{0x5A, 0x00, 0xFF, 0x81};

ScriptPlan plan_of(const std::string& script, const std::optional<ScriptSpi>& spi) {
  ScriptPlan plan;
  plan.scripts = parse_scripts(script, "test");
  plan.spi = spi;
  return plan;
}

/// Runs scripts with the CBUS map on I2C or SPI.
struct ScriptRun : Port {
  explicit ScriptRun(const ScriptPlan& plan) {
    ScriptRunner runner(plan);
    for (Time now = 0; now != never; now = std::min(runner.next_event(), slave.next_event())) {
      runner.advance_to(now, {&control}, &bytes);
      pass_settings();
      slave.sense(now, runner.spi_drive(), registers);
      runner.set_miso(slave.miso());
    }
    records = runner.records.take_all();
    findings = runner.findings.take_all();
  }

  std::vector<I2cRecord> records;
  std::vector<Finding> findings;
};

}  // namespace

TEST_CASE("sigrok reads an SPI write and read in each mode") {
  const int mode = GENERATE(0, 1, 2, 3);
  Bench bench(Level::pins, {mode}, GENERATE(Corner::typ, Corner::max));
  CHECK(bench.round_trip(sample) == sample);
  CHECK(bench.control.peek(adv7480::Map::cbus, 0x06) == 0x81);
  CHECK(bench.raised().empty());
  CHECK_FALSE(bench.slave.drives_miso());

  const TempDir folder;
  const auto decode = [&](const std::string& row) {
    return run_command({"sigrok-cli", "-I", "vcd", "-i", folder.write("spi.vcd", bench.vcd), "-P",
                        fmt::format("spi:clk=SCLK:mosi=MOSI:miso=MISO:cs=CS:cpol={}:cpha={}",
                                    mode / 2, mode % 2),
                        "-A", "spi=" + row})
        .output;
  };
  CHECK_THAT(
      decode("mosi-transfer"),
      Catch::EndsWith(mode % 2 == 0 ? "spi-1: A0 03 5A 00 FF 81\nspi-1: A1 03 00 00 00 00\n"
                                    : "spi-1: A6 03 5A 00 FF 81\nspi-1: A7 03 00 00 00 00\n"));
  CHECK_THAT(decode("miso-transfer"),
             Catch::EndsWith("spi-1: FF FF FF FF FF FF\nspi-1: FF FF 5A 00 FF 81\n"));
}

TEST_CASE("SPI reaches the registers at the same times at both levels") {
  const SpiTiming timing{GENERATE(0, 1, 2, 3), GENERATE(nanoseconds(100), 333'333)};
  Bench pins(Level::pins, timing, GENERATE(Corner::min, Corner::max));
  Bench bytes(Level::tlm, timing);
  CHECK(pins.round_trip(sample) == sample);
  CHECK(bytes.round_trip(sample) == sample);
  CHECK(pins.accesses == bytes.accesses);
  CHECK(pins.now == bytes.now);
}

TEST_CASE("SPI_MISO follows its edge by the delay of the corner") {
  const auto [mode, corner, delay] = GENERATE(table<int, Corner, Time>({{0, Corner::min, 1},
                                                                        {0, Corner::typ, 25'000},
                                                                        {3, Corner::max, 50'000},
                                                                        {1, Corner::typ, 17'500},
                                                                        {2, Corner::max, 35'000}}));
  Bench bench(Level::pins, {mode, nanoseconds(200)}, corner);
  bench.round_trip(sample);
  REQUIRE(bench.miso_edges.size() > 5);
  const std::vector<Time>& edges = bench.sclk_edges[mode == 1 || mode == 2];
  for (const Time change : bench.miso_edges) {
    CHECK(std::count(edges.begin(), edges.end(), change - delay) == 1);
  }
}

TEST_CASE("each SPI input passes at its limit and is caught 1 ps beyond") {
  using Set = void (*)(SpiTiming&, Time);
  const Set period = [](SpiTiming& t, Time v) { t.period = v; };
  const Set lead = [](SpiTiming& t, Time v) { t.cs_lead = v; };
  const Set lag = [](SpiTiming& t, Time v) { t.cs_lag = v; };
  const Set gap = [](SpiTiming& t, Time v) { t.cs_high = v; };
  const Set high = [](SpiTiming& t, Time v) { t.high = v; };
  const Set low = [](SpiTiming& t, Time v) { t.high = t.period - v; };
  const Set setup = [](SpiTiming& t, Time v) { t.mosi_setup = v; };
  const Set hold = [](SpiTiming& t, Time v) { t.mosi_setup = t.period - v; };
  const std::vector<std::tuple<int, Set, int, std::string>> cases{{0, period, 100, "1/fSPI_SCLK"},
                                                                  {0, lead, 35, "t9"},
                                                                  {2, lead, 35, "t9"},
                                                                  {1, lag, 35, "t10"},
                                                                  {3, lag, 35, "t10"},
                                                                  {0, gap, 50, "t11"},
                                                                  {0, high, 45, "t12"},
                                                                  {3, high, 45, "t12"},
                                                                  {1, low, 45, "t12"},
                                                                  {3, setup, 0, "t14"},
                                                                  {1, setup, 0, "t18"},
                                                                  {0, hold, 35, "t14"},
                                                                  {3, hold, 35, "t14"},
                                                                  {1, hold, 35, "t18"},
                                                                  {2, hold, 35, "t18"}};
  for (const auto& [mode, set, limit, symbol] : cases) {
    CAPTURE(mode, symbol, limit);
    SpiTiming timing{mode};
    set(timing, nanoseconds(limit));
    Bench legal(Level::pins, timing);
    CHECK(legal.round_trip(sample) == sample);
    CHECK(legal.raised().empty());
    set(timing, nanoseconds(limit) - 1);
    Bench illegal(Level::pins, timing);
    illegal.round_trip(sample);
    CHECK(illegal.raised().count("SPI-TIMING " + symbol) == 1);
  }
}

TEST_CASE("the SPI port says why it ignores a frame") {
  Bench bench(GENERATE(Level::tlm, Level::pins), {});
  const SpiBytes silence(sample.size(), 0xFF);
  SECTION("pads off") {
    bench.write_io(0x0E, 0xEF);
    CHECK(bench.round_trip(sample) == silence);
    CHECK(bench.control.peek(adv7480::Map::cbus, 0x03) != 0x5A);
    CHECK(bench.raised() == Ids{"SPI-PORT-OFF PDN_SPI"});
  }
  SECTION("SPI_MISO off") {
    bench.write_io(0x0E, 0xFE);
    CHECK(bench.round_trip(sample) == silence);
    CHECK(bench.control.peek(adv7480::Map::cbus, 0x03) == 0x5A);
    CHECK(bench.raised() == Ids{"SPI-PORT-OFF TRI_SPI"});
  }
  SECTION("reset") {
    bench.write_io(0xFF, 0xFF);
    CHECK(bench.round_trip(sample) == silence);
    CHECK(bench.raised() == Ids{"SPI-PORT-OFF reset"});
  }
  SECTION("no command") {
    bench.master.begin(bench.now, {0x00, 0x03, 0x5A});
    bench.run();
    CHECK(bench.accesses.empty());
    CHECK(bench.raised() == Ids{"SPI-COMMAND "});
  }
}

TEST_CASE("an SPI byte that is cut short is dropped, and the next frame works") {
  Bench bench(Level::pins, {});
  bench.master.begin_write(bench.now, 0x03, {0x11, 0x22});
  const Time cut = bench.master.selected_at() + nanoseconds(2900);
  for (; bench.now <= cut; bench.now += nanoseconds(50)) bench.step();
  bench.master = SpiMaster(Level::pins);
  bench.step();
  bench.settle();
  CHECK(bench.accesses.size() == 1);
  CHECK(bench.raised() == Ids{"SPI-PARTIAL-BYTE "});
  CHECK(bench.round_trip(sample) == sample);
}

TEST_CASE("an SPI master refuses what it cannot draw") {
  CHECK_THROWS_AS(SpiMaster(Level::pins, {4}), InputError);
  CHECK_THROWS_AS(SpiMaster(Level::pins, {0, 0}), InputError);
  CHECK_THROWS_AS(SpiMaster().begin(0, {}), InputError);
}

TEST_CASE("one script reaches the CBUS map alike over I2C and SPI") {
  const std::string script =
      "E0 F9 F0\nE0 F2 01\nE0 0E EE\nw4@0x78 0x03 1 2 3\nF0 06 44\nexpect F0 04 02\npoll F0 06 44\n"
      "w1@0x78 0x03\nr2@0x78 expect 1 2\nr1@0x78 expect 3\nw2@0x78 0x03 9 r1 r2\nw0@0x78\n"
      "expect E0 0E EE\nexpect F0 03 08\npoll F0 03 08 timeout 0.5 ms\n";
  const int mode = GENERATE(0, 1, 2, 3);
  const ScriptRun i2c(plan_of(script, std::nullopt));
  const ScriptRun bytes(plan_of(script, ScriptSpi{{mode}}));
  ScriptRun pins(plan_of(script, ScriptSpi{{mode}, 0x78, Level::pins}));
  CHECK(i2c.accesses.empty());
  CHECK(pins.accesses.size() > 10);
  CHECK(pins.accesses == bytes.accesses);
  CHECK(pins.records == bytes.records);
  CHECK(pins.raised().empty());

  REQUIRE(pins.records.size() == i2c.records.size());
  for (std::size_t i = 0; i < i2c.records.size(); ++i) {
    I2cRecord record = pins.records[i];
    record.time = i2c.records[i].time;
    CHECK(record == i2c.records[i]);
  }
  REQUIRE(pins.findings.size() == 2);
  CHECK(pins.findings[0].id == "SCRIPT-EXPECT");
  CHECK(pins.findings[1].id == "SCRIPT-POLL-TIMEOUT");
}

TEST_CASE("a built-in turns the SPI pads on for a host that uses them") {
  const TempDir folder;
  Adv7480ScriptOptions options;
  options.spi = ScriptSpi{};
  ScriptRun run(plan_adv7480_scripts(
      {"hdmi-rgb888", folder.write("cbus.txt", "F0 03 5A\nexpect F0 03 5A")}, {}, options));
  CHECK_FALSE(run.accesses.empty());
  CHECK(run.findings.empty());
  CHECK(run.raised().empty());
}
