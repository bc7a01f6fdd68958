#include <catch2/catch.hpp>

#include "advsim/testbenches/frontends/hdl/exports.hpp"
#include "tests/testbenches/frontends/hdl/simulator.hpp"

using namespace advsim;
using namespace advsim::dpi;
using advsim::test::Simulator;
using Catch::Contains;

TEST_CASE("DPI: a later layer of options replaces an earlier one, or adds to a list") {
  const Simulator sim({"adv7281"}, {"--ain1 pattern:bars --seed 2 --waive CSI2-CRC", "--seed=3",
                                    "--ain1 'pattern:ramp' --waive NO-SYNC"});
  CHECK(sim.summary ==
        "--chip adv7281 --waive CSI2-CRC --seed=3 --ain1 pattern:ramp --waive NO-SYNC");
}

TEST_CASE("DPI: bad options are a fatal DPI-USAGE that names the cause, whatever is waived") {
  const auto [kind, words, cause] = GENERATE(table<Kind, std::string, std::string>({
      {{"adv7281"}, "--colour red", "--colour"},
      {{"adv7281"}, "--ain5 pattern:bars", "the adv7281 has no AIN5"},
      {{"adv7281"}, "--ain1 /no/such.png", "/no/such.png"},
      {{"adv7281"}, "--corner slow", "'slow' is not one of min, typ, max"},
      {{"adv7281"}, "--rate 1MHz", "10 to 120 MS/s"},
      {{"adv7281"}, "--fault crc@1ms", "no CSI-2 port"},
      {{"adv7281"}, "--seed \\", "--seed"},
      {{"adv7281-m"}, "--level tlm --fault dphy-timing@1ms", "--video-level"},
      {{"adv7480"}, "--script cvbs", "--script: this is for advsim's host"},
      {{"adv7480"}, "--chip adv7281", "--chip: the chip is named by its module"},
      {{"adv7480"}, "--cec-peer 4", "--cec-peer: in SystemVerilog"},
      {{"adv7480"},
       "--fatal I2C-TIMNG",
       "--fatal: no finding has the id 'I2C-TIMNG'; did you mean"},
      {{"adv7480"}, "--track", "--track: this needs --out"},
      {{"i2s"}, "--waive I2S-TIMNG", "--waive: no finding has the id"},
      {{"i2s"}, "--seed 1", "a checker takes only --waive, --fatal and --strict"},
      {{"dphy", 5, -1}, "", "LANES: 5 is not from 1 to 4"},
      {{"pixel adv7480-in up"}, "", "EDGES is rising"},
  }));
  Simulator sim(kind, {words, "--waive *"});
  sim.run_for(microseconds(1));
  REQUIRE(sim.reports.size() == 1);
  CHECK(sim.reports[0].first == 3);
  CHECK_THAT(sim.reports[0].second, Contains("error[DPI-USAGE]") && Contains(cause));
}

TEST_CASE("DPI: a bad call, or a package of another release, is fatal and throws nothing") {
  Simulator sim({"adv7281"});
  SECTION("a fault") { advsim_dpi_inject(sim.handle, 0, "gremlins"); }
  SECTION("audio") { advsim_dpi_diagnose(sim.handle, 0, 1); }
  SECTION("an id to count") { CHECK(sim.count("FAULT-INJECTD") == 0); }
  SECTION("the id of a margin") {
    double worst = 0;
    CHECK(advsim_dpi_margin(sim.handle, "I2C-TIMNG:t5", &worst) == 0);
  }
  SECTION("a voltage") { sim.set_volts(0, std::nan("")); }
  SECTION("a version") {
    sim.handle = advsim_dpi_create(interface_version + 1, "adv7281", 0, 0, 0);
  }
  sim.run_for(microseconds(1));
  CHECK(sim.count("DPI-USAGE") == 1);
  CHECK(sim.reports.at(0).first == 3);
}

TEST_CASE("DPI: findings are waived, made fatal and counted, and reported once") {
  const auto [words, verdict] = GENERATE(table<std::string, int>({
      {"", 1},
      {"--waive DPI-*", 0},
      {"--waive DPI-* --fatal *:TEST", 3},
      {"--fatal *:TEST --waive DPI-*", 0},
      {"--waive *:GND", 1},
  }));
  Simulator sim({"adv7480"}, {words});
  for (const unsigned level : {1, 0, 1}) {
    sim.drive(in::TEST, level);
    sim.run_for(microseconds(1));
  }
  REQUIRE(sim.reports.size() == 1);
  CHECK(sim.reports[0].first == verdict);
  advsim_dpi_finish(sim.handle);
  CHECK(sim.count("DPI-PIN-IGNORED") == 2);
  CHECK(sim.count("DPI-PIN-IGNORED:GND") == 0);
  CHECK(advsim_dpi_count(sim.handle, "*", 2) == (verdict == 3 ? 2 : 0));
}
