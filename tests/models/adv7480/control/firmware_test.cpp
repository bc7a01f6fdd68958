#include <catch2/catch.hpp>

#include "advsim/stimuli/host/script/load.hpp"
#include "tests/models/adv7480/control/rig.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;
using Catch::Contains;

namespace {

Finding sole_finding(Rig& rig, const std::string& id) {
  const std::vector<Finding> findings = rig.chip.findings.take_all();
  REQUIRE(ids(findings) == Ids{id});
  return findings[0];
}

}  // namespace

TEST_CASE("an ADV7480 names reserved, read-only and only-stored bits that are written") {
  Rig rig = Rig::running();
  rig.report({{txa::MIPI_PLL_LOCK_FLAG, 1}});
  rig.set(txa::MIPI_PLL_EN, 1);
  rig.set(io::CP_RGB_OUT, 0);
  CHECK(rig.raised().empty());

  rig.write(0x70, {0x04, 0x40});
  const Finding reserved = sole_finding(rig, "RESERVED-BIT-CHANGED");
  CHECK(reserved.severity == Severity::note);
  CHECK_THAT(reserved.message, Contains("bits 0x40") && Contains("CP_RGB_OUT"));
  rig.write(0x4A, {0xDA, 0x03});
  CHECK(sole_finding(rig, "READ-ONLY-WRITTEN").subject == "TXA MIPI_PLL_CLK_DET");
  rig.write(0x70, {io::CP_LOCK_ST.address(), 0xFF});
  CHECK_THAT(sole_finding(rig, "READ-ONLY-WRITTEN").message, Contains("CP_LOCK_ST"));
  rig.set(io::CSI1_EN, 1);
  CHECK(sole_finding(rig, "FIELD-ONLY-STORED").subject == "IO CSI1_EN");
}

TEST_CASE("an ADV7480 notices an EDID that goes into the wrong half of its RAM") {
  const I2cBytes header{0x00, 0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};
  Rig rig = Rig::running(0);
  rig.set(rep::EDID_SEGMENT_POINTER, 1);
  rig.write(0x36, header);
  REQUIRE(rig.cure(sole_finding(rig, "SUB-MAP-SELECTED")));
  rig.write(0x36, header);
  rig.set(rep::EDID_SEGMENT_POINTER, 1);
  rig.write(0x36, header);  // A second EDID, for dual mode.
  CHECK(rig.raised().empty());
}

TEST_CASE("an ADV7480 lists the required writes that a stream lacks, and its remedy makes them") {
  Rig rig;
  REQUIRE(rig.run("E0 00 40\nE0 10 80\nE0 FD 94\n94 00 24\n"));
  rig.wait(milliseconds(39));
  CHECK(rig.raised().empty());
  rig.wait(seconds(1));
  const Finding finding = sole_finding(rig, "REQUIRED-WRITE-MISSING");
  CHECK_THAT(finding.message, Contains("HDMI REQUIRED_4E") && Contains("TXA REQUIRED_71"));

  rig.set(txa::CSITX_PWRDN, 1);
  REQUIRE(rig.cure(finding));
  rig.set(txa::CSITX_PWRDN, 0);
  rig.wait(seconds(1));
  CHECK(rig.raised().empty());
}

TEST_CASE("an ADV7480 names an interrupt that is never cleared") {
  Rig rig = Rig::running();
  rig.set(io::CP_LOCK_MB1, 1);
  rig.lock();
  rig.wait(milliseconds(499));
  CHECK(rig.raised().empty());
  Rig in_time = rig;
  rig.wait(seconds(2));
  const Finding finding = sole_finding(rig, "INTERRUPT-NOT-CLEARED");
  CHECK(finding.subject == "CP_LOCK_ST");

  REQUIRE(in_time.cure(finding));
  in_time.wait(seconds(2));
  CHECK(in_time.raised().empty());
}

TEST_CASE("no ADV7480 built-in raises a finding") {
  const std::string name = GENERATE(
      "hdmi-rgb888", "hdmi-rgb666", "hdmi-rgb565-tdm", "hdmi-yuv422-1lane", "hdmi-yuv422-10",
      "free-run", "mhl-rgb888", "pixel-in", "pixel-in-ddr", "hdmi-pixel-out", "hdmi-pixel-out-ddr");
  INFO(name);
  Rig rig;
  ScriptRunner runner(plan_adv7480_scripts({name}, false, {4, made_up_edid(4)}));
  runner.advance_to(never, {&rig.chip});
  rig.chip.advance_to(runner.finished_at() + seconds(1));
  for (const Finding& finding : rig.chip.findings.take_all()) FAIL_CHECK(to_string(finding));
  CHECK(rig.chip.registers() != Registers());
}
