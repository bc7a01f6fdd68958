#include "advsim/testbenches/monitors/checkers/checkers_module.hpp"

#include <catch2/catch.hpp>
#include <set>

#include "advsim/models/common/power/monitor_module.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/wire_module.hpp"

using namespace advsim;
using namespace sc_core;

namespace {

/// Somebody else's pins, each a little out of its limits.
struct Foreign : sc_module {
  sc_signal<bool> sclk{"sclk", true}, sdata{"sdata", true}, cs{"cs", true}, reset{"reset", false};
  sc_signal<double> avdd{"avdd", 1.95};
  sc_clock lopsided{"lopsided", sc_time(100, SC_NS), 0.4};
  sc_clock xtal{"xtal", sc_time(34'918, SC_PS)};
  DphyPinGroup<Wire> lanes{2};

  I2cCheckerModule i2c{"i2c"};
  I2cCheckerModule quiet_i2c{"quiet_i2c"};
  SpiCheckerModule spi{"spi"};
  ResetCheckerModule resets{"resets"};
  PixelPortCheckerModule pixels{"pixels", PixelRole::adv728x_output};
  I2sCheckerModule i2s{"i2s"};
  DphyCheckerModule dphy{"dphy", {2}};
  PowerModule power{"power", Part::adv7281};

  explicit Foreign(const sc_module_name& name) : sc_module(name) {
    for (I2cCheckerModule* checker : {&i2c, &quiet_i2c}) {
      checker->SCLK(sclk);
      checker->SDATA(sdata);
    }
    quiet_i2c.keep_margins_only();
    spi.SPI_CS(cs);
    resets.RESET(reset);
    pixels.pins.LLC(lopsided);
    i2s.pins.I2S_SCLK(lopsided);
    dphy.attach(lanes);
    power.supply(Rail::AVDD)(avdd);
    power.XTAL(xtal);
  }
};

}  // namespace

TEST_CASE("checkers: the modules watch anybody's signals, and their margins are collected") {
  sc_report_handler::set_actions(SC_ERROR, SC_DO_NOTHING);
  sc_report_handler::set_actions(SC_WARNING, SC_DO_NOTHING);
  Foreign bench("bench");
  CHECK_THROWS_AS(bench.power.supply(Rail::MVDD), InputError);
  CHECK(std::string(bench.power.XTAL.basename()) == "XTALN");
  set_rule_policy(bench, RulePolicy().waive("PIXEL-OUT-TIMING:t17"));

  const auto after = [](int time, sc_signal<bool>& signal, bool level) {
    sc_start(time, SC_NS);
    signal.write(level);
  };
  after(1000, bench.reset, true);
  after(1000, bench.sdata, false);
  after(500, bench.sclk, false);
  after(100, bench.cs, false);
  after(100, bench.cs, true);
  after(40, bench.cs, false);
  auto& lane = bench.lanes.D[1];
  after(100, lane.P, true);
  after(0, lane.N, true);
  after(100, lane.P, false);
  after(45, lane.N, false);
  after(70, lane.HS, true);
  after(200, lane.P, true);
  after(100, lane.HS, false);
  after(0, lane.N, true);
  sc_start(40, SC_US);

  std::set<std::string> raised;
  const FindingLog findings = collect_findings(bench);
  for (const Finding& finding : findings.all()) {
    raised.insert(finding.id + ":" + finding.subject);
    CHECK((finding.severity == Severity::note) == (finding.subject == "t17"));
  }
  CHECK(raised == std::set<std::string>{"CRYSTAL-FREQUENCY:fXTAL", "DPHY-LANE-TIMING:t9",
                                        "I2C-TIMING:t3", "I2S-TIMING:t31", "PIXEL-OUT-TIMING:t16",
                                        "PIXEL-OUT-TIMING:t17", "RESET-PULSE-SHORT:RESET",
                                        "SPI-TIMING:t11", "SUPPLY-RANGE:AVDD"});
  CHECK(bench.quiet_i2c.findings().all().empty());

  const MarginLog margins = collect_margins(bench);
  const auto worst = [&](const char* id, const char* symbol) {
    const Margin* margin = margins.find(id, symbol);
    REQUIRE(margin != nullptr);
    return margin->worst;
  };
  CHECK(worst("I2C-TIMING", "t3") == -100'000);
  CHECK(margins.find("I2C-TIMING", "t3")->count == 2);
  CHECK(worst("SPI-TIMING", "t11") == -10'000);
  CHECK(worst("PIXEL-OUT-TIMING", "t16") == -5000);
  CHECK(worst("DPHY-LANE-TIMING", "t9") == -5000);
  CHECK(worst("SUPPLY-RANGE", "AVDD") == Approx(-0.06));
}
