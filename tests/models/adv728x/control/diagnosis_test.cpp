#include <catch2/catch.hpp>

#include "tests/models/adv728x/control/rig.hpp"

using namespace advsim;
using namespace advsim::adv728x;
using namespace advsim::test;
using Catch::Contains;

namespace {

Ids reasons(Rig& rig) { return ids_of(rig.chip.diagnose(++rig.now)); }

/// A chip set up for CVBS on AIN1, with no input yet.
Rig programmed(Part part = Part::adv7282a_m) {
  Rig rig(part);
  REQUIRE(rig.run_writes_in("w2@0x20 0x0f 0x00; w2@0x20 0x00 0x00"));
  REQUIRE(rig.run_writes_in(part_info(part).has_csi2
                                ? "w2@0x20 0xfe 0x88; w2@0x44 0xde 0x02; w2@0x44 0x00 0x00"
                                : "w2@0x20 0x03 0x0c; w2@0x20 0x1d 0x40"));
  return rig;
}

Finding only_reason(Rig& rig, const std::string& id) {
  REQUIRE(reasons(rig) == Ids{id});
  return rig.chip.diagnose(rig.now).front();
}

/// Makes the writes that the remedy names, and expects them to leave nothing wrong.
void check_cure(Rig& rig, const std::string& id, const Ids& left = {}) {
  const Finding finding = only_reason(rig, id);
  INFO(to_string(finding));
  CHECK(rig.run_writes_in(finding.remedy));
  CHECK(reasons(rig) == left);
}

}  // namespace

TEST_CASE("a chip that nobody programmed lists every reason, each with writes that cure it") {
  const bool alsb = GENERATE(false, true);
  const Part part = GENERATE(Part::adv7281, Part::adv7282a_m);
  Rig rig(part);
  rig.chip.set_alsb(0, alsb);
  rig.write(alsb ? 0x21 : 0x20, {0x0E, 0x20});
  rig.feed(AfeActivity{0b1000});
  const Ids port = part == Part::adv7281 ? Ids{"PIXELS-TRISTATED", "LLC-TRISTATED"}
                                         : Ids{"CSI-MAP-UNSET", "DPHY-OFF", "CSI-TX-OFF"};
  Ids expected{"POWERED-DOWN", "SUB-MAP-SELECTED", "WRONG-INPUT"};
  expected.insert(expected.begin() + 2, port.begin(), port.end());
  REQUIRE(reasons(rig) == expected);

  for (const Finding& finding : rig.chip.diagnose(rig.now)) {
    INFO(to_string(finding));
    CHECK(finding.severity == Severity::warning);
    Rig alone = rig;
    CHECK(alone.run_writes_in(finding.remedy));
    CHECK_THAT(reasons(alone), !Catch::VectorContains(finding.id));
  }
  for (const Finding& finding : rig.chip.diagnose(rig.now)) rig.run_writes_in(finding.remedy);
  rig.feed(locked_to_ntsc());
  CHECK(reasons(rig).empty());
}

TEST_CASE("pins that stop the picture are named") {
  Rig rig = programmed();
  SECTION("PWRDWN") {
    rig.chip.set_pwrdwn(rig.now, false);
    only_reason(rig, "PWRDWN-PIN-LOW");
  }
  SECTION("RESET") {
    rig.chip.set_reset(rig.now, false);
    CHECK(reasons(rig).at(0) == "HELD-IN-RESET");
  }
  SECTION("soft reset") {
    rig.write(0x20, {0x0F, 0x80});
    CHECK(reasons(rig).at(0) == "HELD-IN-RESET");
    rig.wait(milliseconds(2));
    CHECK(reasons(rig).at(0) == "POWERED-DOWN");
  }
}

TEST_CASE("ALSB is wrong if only the other address was ever tried") {
  Rig rig;
  const std::string id = "WRONG-ALSB";
  const auto wrong = Catch::VectorContains(id);
  CHECK_THAT(reasons(rig), !wrong);
  rig.write(0x21, {0x0F, 0x00});
  CHECK_THAT(reasons(rig), wrong);
  rig.read(0x20, 0x11, 1);
  CHECK_THAT(reasons(rig), !wrong);
}

TEST_CASE("a locked chip can still have a reason") {
  Rig rig = programmed();
  rig.feed(locked_to_ntsc());
  REQUIRE(reasons(rig).empty());
  SECTION("a forced lane") {
    rig.set(Map::csi, 0x26, GENERATE(0x90, 0x60, 0xF0));
    check_cure(rig, "LANE-FORCED");
  }
  SECTION("forced free-run") {
    rig.set(Map::user, 0x0C, 0x37);
    CHECK(only_reason(rig, "FREE-RUN-FORCED").severity == Severity::note);
    check_cure(rig, "FREE-RUN-FORCED");
  }
}

TEST_CASE("a forced standard must have the input's line count") {
  const std::string lines_forced = "----555566556666";
  for (const bool input_625 : {false, true}) {
    for (int vid_sel = 0; vid_sel < 16; ++vid_sel) {
      Rig rig = programmed();
      SdpStatus status = locked_to_ntsc();
      status.input_50_hz = input_625;
      rig.feed(status);
      rig.set(user::VID_SEL, vid_sel);
      if (lines_forced[vid_sel] == (input_625 ? '5' : '6')) {
        check_cure(rig, "STANDARD-MISMATCH");
      } else {
        CHECK(reasons(rig).empty());
      }
    }
  }
}

TEST_CASE("a signal on another input is answered with this part's INSEL") {
  const auto remedy = [](Part part, int insel, std::uint8_t inputs) {
    Rig rig = programmed(part);
    rig.set(user::INSEL, insel);
    rig.feed(AfeActivity{inputs});
    return only_reason(rig, "WRONG-INPUT").remedy;
  };
  CHECK_THAT(remedy(Part::adv7281, 0x00, 0b100), Contains("w2@0x20 0x00 0x06"));
  CHECK_THAT(remedy(Part::adv7281_m, 0x00, 0b100), Contains("w2@0x20 0x00 0x02"));
  CHECK_THAT(remedy(Part::adv7281_m, 0x04, 0b10000), Contains("w2@0x20 0x00 0x06"));
  CHECK_THAT(remedy(Part::adv7281_ma, 0x00, 0b10000000), Contains("w2@0x20 0x00 0x07"));
  CHECK_THAT(remedy(Part::adv7281_m, 0x08, 0b1100), Contains("w2@0x20 0x00 0x09"));
}

TEST_CASE("why a programmed chip has not locked") {
  Rig rig = programmed();
  CHECK(only_reason(rig, "NO-SIGNAL").severity == Severity::note);
  rig.feed(AfeActivity{0b11});
  CHECK_THAT(only_reason(rig, "NO-SIGNAL").message, Contains("AIN1 has gone"));

  SdpStatus status;
  status.input_swing_mv = 700;
  SECTION("the manual mux is open") {
    rig.set(user::MAN_MUX_EN, 1);
    check_cure(rig, "WRONG-INPUT", {"NO-SIGNAL"});
  }
  SECTION("the mux is powered down") {
    rig.set(Map::user, 0x3A, 0x09);
    check_cure(rig, "MUX-POWERED-DOWN", {"NO-SIGNAL"});
  }
  SECTION("noise") {
    rig.feed(status);
    CHECK_THAT(only_reason(rig, "NO-SYNC").message, Contains("700 mV"));
  }
  SECTION("sync, but no lock") {
    status.h_lock = true;
    rig.feed(status);
    CHECK_THAT(only_reason(rig, "NOT-LOCKED").message, Contains("no field sync"));
    rig.set(user::FSCLE, 1);
    CHECK_THAT(only_reason(rig, "NOT-LOCKED").remedy, Contains("w2@0x20 0x51 0x24"));
  }
}
