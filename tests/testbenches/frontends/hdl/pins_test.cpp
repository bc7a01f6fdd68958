#include <algorithm>
#include <catch2/catch.hpp>

#include "advsim/models/core/clock.hpp"
#include "advsim/stimuli/analog/source.hpp"
#include "advsim/stimuli/hdmi/cec/peer.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/host/spi/master.hpp"
#include "advsim/testbenches/board/setup.hpp"
#include "advsim/testbenches/frontends/hdl/exports.hpp"
#include "tests/support/files.hpp"
#include "tests/testbenches/frontends/hdl/simulator.hpp"

using namespace advsim;
using namespace advsim::dpi;
using advsim::test::Simulator;
using Catch::Contains;

namespace {

ScriptPlan adv7480_plan(const std::string& text) {
  const test::TempDir folder;
  return plan_adv7480_scripts({folder.write("script.txt", text)}, false);
}

/// Runs the same host on a chip with a built-in source, and on one that is fed at its pins.
void require_same_packets(Simulator& built_in, Simulator& at_pins, const ScriptPlan& plan,
                          Time duration, std::size_t least) {
  for (Simulator* sim : {&built_in, &at_pins}) {
    sim->run(plan);
    sim->run_for(duration);
    CHECK(sim->host_findings.empty());
    CHECK(advsim_dpi_locked(sim->handle));
  }
  CHECK(at_pins.count("*") == built_in.count("*") - built_in.count("SOURCE-*"));
  REQUIRE(built_in.packets.size() > least);
  REQUIRE((at_pins.packets == built_in.packets));
}

}  // namespace

TEST_CASE("DPI: voltages on AIN give the lines of the built-in source, at the same times") {
  Simulator built_in({"adv7281"}, {"--level tlm --ain2 pattern:bars"});
  Simulator at_pins({"adv7281"}, {"--level tlm --rate 27MHz"});
  AnalogSource source("pattern:bars");
  at_pins.peer = [&] {
    source.advance_to(at_pins.now);
    source.runs[0].take_all();
    at_pins.set_volts(1, source.volts()[0]);
    return source.next_sample();
  };
  require_same_packets(built_in, at_pins, plan_scripts(Part::adv7281, {"cvbs-ain2"}),
                       milliseconds(70), 1000);
}

TEST_CASE("DPI: a source on the TMDS, DDC, 5 V and HPD pins gives the built-in source's packets") {
  Simulator built_in({"adv7480"}, {"--level tlm --hdmi pattern:bars --mode 64x16"});
  Simulator at_pins({"adv7480"}, {"--level tlm"});
  HdmiSourceOptions options;
  options.mode = parse_hdmi_mode("64x16");
  HdmiSource source("pattern:bars", options);
  const ScriptPlan plan = board_for(source).scripts;
  source.set_tmds_level(Level::pins);
  source.set_ddc_level(Level::pins);
  at_pins.peer = [&, &sim = at_pins] {
    source.set_hot_plug(sim.now, sim.output(out::HPD) != 0);
    source.advance_to(sim.now);
    const I2cLines ddc = source.drive();
    source.sense(sim.now, {ddc.sclk, ddc.sdata && sim.output(out::DDC_SDA_PULL) == 0});
    sim.drive(in::ddc, ddc.sclk + 2 * ddc.sdata);
    sim.drive(in::RX_5V, source.five_volts());
    const bool* pin = source.signals().pins.data();
    sim.drive(in::tmds, pin[0] | pin[2] << 1 | pin[4] << 2 | pin[6] << 3 | pin[1] << 4 |
                            pin[3] << 5 | pin[5] << 6 | pin[7] << 7);
    return source.next_event();
  };
  require_same_packets(built_in, at_pins, plan, milliseconds(24), 100);
  CHECK(!source.edid().empty());
  CHECK(!built_in.audio.empty());
  CHECK((at_pins.audio == built_in.audio));
}

TEST_CASE("DPI: a source on LLC and P gives the built-in source's packets") {
  const bool ddr = GENERATE(false, true);
  Simulator built_in({"adv7480"},
                     {"--level tlm --pixel-in pattern:bars --mode 64x16", ddr ? "--ddr" : ""});
  Simulator at_pins({"adv7480"}, {"--level tlm"});
  PixelSourceOptions options;
  options.mode = parse_hdmi_mode("64x16");
  options.ddr = ddr;
  PixelSource source("pattern:bars", options);
  source.port().watch(Level::pins);
  at_pins.peer = [&] {
    source.advance_to(at_pins.now);
    source.port().pins.drain([&](const Stamped<Bt656Bus>& edge) {
      at_pins.drive(in::pixel_port, edge.value.llc + 2 * edge.value.data);
    });
    return source.next_event();
  };
  require_same_packets(built_in, at_pins, plan_adv7480_scripts({ddr ? "pixel-in-ddr" : "pixel-in"}),
                       milliseconds(1), 40);
  double margin = -1;
  CHECK(advsim_dpi_margin(at_pins.handle, "PIXEL-IN-TIMING:t22", &margin));
  CHECK(margin >= 0);
}

TEST_CASE("DPI: the SPI pins reach the CBUS map once their pads are on") {
  const bool pads = GENERATE(true, false);
  Simulator sim({"adv7480"});
  sim.run(adv7480_plan(pads ? "E0 00 40\nE0 0E CC\n" : "E0 00 40\n"));
  SpiMaster master(Level::pins, SpiTiming{GENERATE(0, 3)});
  sim.peer = [&] {
    master.advance_to(sim.now);
    const SpiLines lines = master.drive();
    sim.drive(in::spi, lines.cs + 2 * lines.sclk + 4 * lines.mosi);
    master.set_miso(sim.output(out::SPI_MISO_OE) == 0 || sim.output(out::SPI_MISO) != 0);
    return master.next_event();
  };
  master.begin_write(sim.now, 0xC0, {0x5A});
  sim.run_for(microseconds(10));
  master.begin_read(sim.now, 0xC0, 1);
  sim.run_for(microseconds(10));
  CHECK(master.read_data().at(0) == (pads ? 0x5A : 0xFF));
  CHECK((sim.count("SPI-PORT-OFF") == 0) == pads);
  CHECK(sim.output(out::SPI_MISO_OE) == 0);
}

TEST_CASE("DPI: a device on the CEC pin acknowledges the chip's frame, with or without a source") {
  Simulator sim({"adv7480"}, {GENERATE("", "--hdmi pattern:bars --mode 64x16")});
  CecPeer player(4);
  sim.peer = [&] {
    player.advance_to(sim.now);
    player.sense(sim.now, !player.pulls() && sim.output(out::CEC_PULL) == 0);
    sim.drive(in::CEC, !player.pulls());
    return player.next_event();
  };
  sim.run(
      adv7480_plan("E0 00 40\nE0 FA 82\nw5@0x41 0x27 0x10 0xF0 0x0F 1\n"
                   "w4@0x41 0x00 0x04 0x90 0x01\nw3@0x41 0x10 3 1\npoll E0 99 01 mask 01\n"));
  CHECK(sim.host_findings.empty());
  const auto frames = player.received.take_all();
  REQUIRE(frames.size() == 1);
  CHECK(frames[0].value == CecFrame{0x04, 0x90, 0x01});
}

TEST_CASE("DPI: a pin that has no effect says so with DPI-PIN-IGNORED") {
  const auto [words, bit, name] = GENERATE(table<std::string, int, std::string>({
      {"--hdmi pattern:bars", in::RXP.first, "RXCP"},
      {"--mhl pattern:bars", in::RX_5V.first, "RX_5V"},
      {"--pixel-in pattern:bars", in::LLC.first, "LLC"},
      {"", in::CD_SENSE.first, "CD_SENSE"},
      {"", in::GND.first, "GND"},
  }));
  Simulator sim({"adv7480"}, {words});
  sim.run_for(microseconds(1));
  CHECK(sim.reports.empty());
  sim.drive({bit}, 1);
  sim.run_for(microseconds(1));
  CHECK(sim.count("DPI-PIN-IGNORED:" + name) == 1);

  Simulator analog({"adv7281"}, {"--ain1 pattern:bars"});
  analog.set_volts(0, 0.3);
  analog.set_volts(1, 0.3);
  analog.run_for(microseconds(1));
  CHECK(analog.count("DPI-PIN-IGNORED") == 1);
  CHECK(analog.count("DPI-PIN-IGNORED:AIN1") == 1);
}

TEST_CASE("DPI: an X that lasts, or I2C with no pull-up, is DPI-PIN-UNKNOWN") {
  Simulator sim({"adv7480"}, {""}, true);
  sim.drive_z({0, 32});
  sim.drive(in::SCLK, 1);
  sim.drive(in::SDATA, 1);
  sim.drive_x(in::ALSB);
  sim.run_for(microseconds(1) - 1);
  sim.drive(in::ALSB, 0);
  sim.run_for(milliseconds(1));
  CHECK(sim.reports.empty());

  sim.drive(in::RESET, 0);
  sim.run_for(1);
  sim.drive_x(in::RESET);
  sim.drive_z(in::SDATA);
  sim.run_for(microseconds(1));
  REQUIRE(sim.count("DPI-PIN-UNKNOWN") == 2);
  CHECK_THAT(sim.reports.at(0).second, Contains("RESET has been X") && Contains("reads as 0"));
  CHECK_THAT(sim.reports.at(1).second, Contains("SDATA has been Z") && Contains("pull-up"));
}

TEST_CASE("DPI: P is X for t19 and t18 round LLC's fall, and only in a four-state simulator") {
  const bool four_state = GENERATE(true, false);
  Simulator sim({"adv7281"}, {"--corner max"}, four_state);
  sim.run(plan_scripts(Part::adv7281, {"free-run"}));
  Time began = never;
  Time longest = 0;
  bool x_at_rise = false;
  int rises = 0;
  unsigned llc = 1;
  sim.peer = [&] {
    const bool x = sim.is_x(out::P);
    if (!x && began != never) longest = std::max(longest, sim.now - began);
    began = x ? std::min(began, sim.now) : never;
    if (std::exchange(llc, sim.output(out::LLC)) == 0 && llc == 1) {
      ++rises;
      x_at_rise |= x;
    }
    return never;
  };
  sim.run_for(microseconds(500));
  CHECK(rises > 2000);
  CHECK(longest == (four_state ? 6900 + 3800 : 0));
  CHECK(!x_at_rise);
}

TEST_CASE("DPI: a port that is off wakes nobody") {
  Simulator sim({GENERATE("adv7281", "adv7282a-m", "adv7480")});
  sim.run_for(milliseconds(10));
  sim.steps = 0;
  sim.run_for(milliseconds(100));
  CHECK(sim.steps <= 2);
}

TEST_CASE("DPI: the crystal input is checked once it moves") {
  const auto [hertz, findings] =
      GENERATE(table<std::int64_t, bool>({{28'636'360 + 1400, false}, {28'636'360 + 1500, true}}));
  Simulator sim({"adv7281"});
  const Clock edges(2 * hertz);
  std::int64_t edge = 1;
  sim.peer = [&] {
    if (edges.edge(edge) == sim.now) sim.set_crystal(edge++ % 2 == 1);
    return edges.edge(edge);
  };
  sim.run_for(microseconds(100));
  CHECK((sim.count("CRYSTAL-FREQUENCY") > 0) == findings);
}

TEST_CASE("DPI: a fault with no time strikes the next packet, and nothing else") {
  std::vector<Simulator::Packet> packets[2];
  for (const bool faulty : {false, true}) {
    Simulator sim({"adv7281-m"}, {"--level tlm"});
    sim.run(plan_scripts(Part::adv7281_m, {"free-run"}));
    sim.run_for(milliseconds(50));
    sim.packets.clear();
    if (faulty) advsim_dpi_inject(sim.handle, sim.now, "crc,seed=4");
    sim.run_for(milliseconds(3));
    CHECK(sim.count("FAULT-INJECTED") == faulty);
    packets[faulty] = sim.packets;
  }
  REQUIRE(packets[0].size() == packets[1].size());
  int different = 0;
  for (std::size_t i = 0; i < packets[0].size(); ++i) different += packets[0][i] != packets[1][i];
  CHECK(different == 1);
}
