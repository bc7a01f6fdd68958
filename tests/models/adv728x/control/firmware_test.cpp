#include <catch2/catch.hpp>

#include "advsim/stimuli/host/script/load.hpp"
#include "tests/models/adv728x/control/rig.hpp"

using namespace advsim;
using namespace advsim::adv728x;
using namespace advsim::test;
using Catch::Contains;

namespace {

Finding sole_finding(Rig& rig, const std::string& id) {
  const std::vector<Finding> findings = rig.chip.findings.take_all();
  REQUIRE(ids_of(findings) == Ids{id});
  return findings[0];
}

}  // namespace

TEST_CASE("an ADV728x names a reserved bit that changes, and none that stays or is put back") {
  Rig rig;
  rig.set(user::VID_SEL, 8);
  CHECK(rig.raised().empty());

  rig.write(0x20, {0x02, 0x80});
  const Finding named = sole_finding(rig, "RESERVED-BIT-CHANGED");
  CHECK(named.severity == Severity::warning);
  CHECK_THAT(named.message, Contains("RESERVED_02") && Contains("VID_SEL"));
  CHECK_THAT(named.remedy, Contains("write 0x84"));
  rig.set(user::VID_SEL, 5);
  rig.write(0x20, {0x02, 0x54});
  CHECK(rig.raised().empty());

  rig.write(0x20, {0x01, 0x48});
  CHECK_THAT(sole_finding(rig, "RESERVED-BIT-CHANGED").message, Contains("bits 0x80"));
  rig.write(0x20, {0x70, 0x01});
  CHECK(sole_finding(rig, "RESERVED-BIT-CHANGED").severity == Severity::note);
}

TEST_CASE("an ADV728x names a read-only or only-stored field that is written") {
  Rig rig;
  rig.write(0x20, {0x11, 0x43});
  CHECK_THAT(sole_finding(rig, "READ-ONLY-WRITTEN").message, Contains("IDENT"));
  rig.write(0x20, {0x11, rig.get(Map::user, 0x11)});
  rig.write(0x20, {0x13, 0x00});
  rig.set(user::DR_STR, 1);
  CHECK(rig.raised().empty());
  rig.write(0x20, {0x13, 0x01});
  CHECK_THAT(sole_finding(rig, "READ-ONLY-WRITTEN").message, Contains("INST_HLOCK"));
  rig.set(user::DR_STR, 3);
  CHECK(sole_finding(rig, "FIELD-ONLY-STORED").subject == "user DR_STR");
}

TEST_CASE("an ADV728x notices a write or a poll that a sub map has led astray, but not a dump") {
  Rig rig;
  rig.write(0x20, {0x0E, 0x20});
  for (int address = 0; address < 256; ++address) rig.read(0x20, address, 1);
  rig.read(0x20, 0x42, 1);
  rig.read(0x20, 0x42, 1);
  rig.read(0x20, 0x10, 1);
  CHECK(rig.raised().empty());
  rig.read(0x20, 0x10, 1);
  CHECK_THAT(sole_finding(rig, "SUB-MAP-SELECTED").message, Contains("IN_LOCK"));

  rig.write(0x20, {0x0A, 0x10});
  const Finding finding = sole_finding(rig, "SUB-MAP-SELECTED");
  CHECK_THAT(finding.message, Contains("BRI"));
  REQUIRE(rig.run_writes_in(finding.remedy));
  rig.write(0x20, {0x0A, 0x10});
  CHECK(rig.raised().empty());
}

TEST_CASE("an ADV728x lists the required writes that a stream lacks, and its remedy makes them") {
  const bool csi2 = GENERATE(true, false);
  Rig rig(csi2 ? Part::adv7282a_m : Part::adv7282a);
  const Field& off = csi2 ? csi::CSITX_PWRDN : user::TOD;
  rig.wake();
  rig.set(vpp::I2C_DEINT_ENABLE, 1);
  rig.set(user2::FL_ENABLE, 1);
  rig.wait(seconds(1));
  rig.set(off, 0);
  rig.wait(milliseconds(39));
  CHECK(rig.raised().empty());
  rig.wait(seconds(1));
  const Finding finding = sole_finding(rig, "REQUIRED-WRITE-MISSING");
  CHECK_THAT(finding.message, Contains("user REQUIRED_80") && Contains("hidden REQUIRED_B6") &&
                                  Contains("REQUIRED_D9") && Contains("VPP REQUIRED_A3"));
  CHECK((finding.message.find("CSI REQUIRED_1D") != std::string::npos) == csi2);

  rig.set(off, 1);
  REQUIRE(rig.run_writes_in(finding.remedy));
  rig.set(off, 0);
  rig.wait(seconds(1));
  CHECK(rig.raised().empty());

  rig.set(off, 1);
  rig.set(user::REQUIRED_82, 0x86);
  rig.set(off, 0);
  rig.wait(seconds(1));
  CHECK(sole_finding(rig, "REQUIRED-WRITE-MISSING").subject == "user REQUIRED_82");
}

TEST_CASE("an ADV728x names an interrupt that is never cleared") {
  Rig rig;
  rig.wake();
  rig.set(vdp::SD_LOCK_MSKB, 1);
  rig.feed(locked_to_ntsc());
  rig.wait(milliseconds(499));
  CHECK(rig.raised().empty());
  Rig in_time = rig;
  rig.wait(seconds(2));
  const Finding finding = sole_finding(rig, "INTERRUPT-NOT-CLEARED");
  CHECK(finding.subject == "SD_LOCK_Q");
  CHECK_THAT(finding.remedy, Contains("SD_LOCK_CLR"));

  REQUIRE(in_time.run_writes_in(finding.remedy));
  in_time.wait(seconds(2));
  CHECK(in_time.raised().empty());
}

TEST_CASE("an interrupt that comes back as it is cleared is no offence") {
  Rig rig;
  rig.set(user::DIAG1_SLICER_PWRDN, 0);
  rig.set(vdp::DIAG1_MSKB, 1);
  rig.chip.set_diag(rig.now, 0, 1.5);
  for (int i = 0; i < 5; ++i) {
    rig.wait(milliseconds(300));
    rig.set(vdp::DIAG1_CLR, 1);
  }
  CHECK(rig.raised().empty());
  rig.wait(milliseconds(600));
  CHECK(sole_finding(rig, "INTERRUPT-NOT-CLEARED").subject == "DIAG1_Q");
}

TEST_CASE("an ADV728x names the map that another hides") {
  Rig rig;
  rig.write(0x20, {0xFD, 0x88, 0x88});
  rig.read(0x44, 0x00, 1);
  const Finding finding = rig.chip.findings.take_all().at(0);
  CHECK(finding.id == "MAP-ADDRESS-CLASH");
  CHECK_THAT(finding.message, Contains("CSI_TX_SLAVE_ADDR"));
  REQUIRE(rig.run_writes_in(finding.remedy));
  CHECK(rig.read(0x45, 0x00, 1) == std::vector{0x80});
  rig.read(0x44, 0x00, 1);
  CHECK(rig.raised().empty());

  rig.write(0x20, {0xFD, 0x40});
  rig.write(0x20, {});
  CHECK(sole_finding(rig, "MAP-ADDRESS-CLASH").subject == "VPP");
}

TEST_CASE("no ADV728x built-in raises a finding") {
  const PartInfo part = GENERATE(from_range(parts_of(Family::adv728x)));
  std::string name = GENERATE("cvbs", "cvbs-diff", "yc", "ypbpr", "free-run", "free-run-ntsc");
  if (GENERATE(false, true) && part.has_i2p) name += "-i2p";
  INFO(part.name << ' ' << name);
  Rig rig(part.part);
  ScriptRunner runner(plan_scripts(part.part, {name}, false, {true, true, true}));
  runner.advance_to(never, {&rig.chip});
  rig.wait(seconds(1));
  CHECK(rig.raised() == Ids{});
}
