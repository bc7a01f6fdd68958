#include <catch2/catch.hpp>

#include "tests/models/adv7480/control/rig.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;
using Catch::Contains;

namespace {

std::vector<Finding> all_reasons(Rig& rig) {
  std::vector<Finding> reasons = rig.chip.diagnose(rig.now);
  for (const Finding& reason : rig.chip.diagnose_audio(rig.now)) reasons.push_back(reason);
  return reasons;
}

}  // namespace

TEST_CASE("an ADV7480 fresh from reset lists every reason, and the remedies cure them in turn") {
  Rig rig;
  rig.plug(true);
  const std::vector<Finding> reasons = all_reasons(rig);
  CHECK(ids(reasons) == Ids{"POWERED-DOWN", "CSI-NOT-ROUTED", "MAP-UNSET", "DPHY-OFF",
                            "CSI-PLL-OFF", "CSI-TX-OFF", "CLOCK-LANE-HELD", "RECEIVER-OFF",
                            "MAP-UNSET", "TERMINATION-OFF", "HOT-PLUG-LOW", "EDID-OFF",
                            "AUDIO-PADS-OFF"});
  CHECK(reasons.at(5).remedy ==
        "clear CSITX_PWRDN in TXA-map register 0x00: w2@0x70 0xfd 0x94; w2@0x4a 0x00 0x04");
  CHECK_THAT(reasons.at(10).message, Contains("1000 ms of 5 V"));

  // Each write in a remedy is whole, so doing them all from one list must not undo any.
  for (const Finding& reason : reasons) CHECK(rig.cure(reason));
  CHECK(ids(all_reasons(rig)) == Ids{"NO-TMDS-CLOCK"});
  rig.lock();
  CHECK(all_reasons(rig).empty());
}

TEST_CASE("one wrong ADV7480 write gives one reason, whose remedy undoes it") {
  const auto [script, id, locked] = GENERATE(table<std::string, std::string, bool>({
      {"E0 00 44", "POWERED-DOWN", false},     {"E0 00 41", "POWERED-DOWN", false},
      {"E0 00 00", "RECEIVER-OFF", false},     {"E0 00 60", "RECEIVER-OFF", false},
      {"68 83 01", "TERMINATION-OFF", false},  {"68 F8 00", "HOT-PLUG-LOW", false},
      {"68 6C AA", "HOT-PLUG-LOW", false},     {"E0 10 00", "CSI-NOT-ROUTED", true},
      {"E0 10 88", "CSI-NOT-ROUTED", true},    {"94 00 A4", "CSI-TX-OFF", true},
      {"94 F0 01", "DPHY-OFF", true},          {"94 DA 00", "CSI-PLL-OFF", true},
      {"94 C1 3B", "CLOCK-LANE-HELD", true},   {"E0 04 82", "FREE-RUN-FORCED", false},
      {"44 37 81", "FREE-RUN-FORCED", true},   {"E0 04 82\n44 37 81", "FREE-RUN-FORCED", true},
      {"E0 0E FD", "AUDIO-PADS-OFF", true},    {"E0 0E DF", "AUDIO-PADS-OFF", true},
      {"68 1A 10", "AUDIO-MUTE-FORCED", true},
  }));
  INFO(script);
  Rig rig = Rig::running();
  if (locked) rig.lock();
  REQUIRE(rig.run(script));
  const std::vector<Finding> reasons = all_reasons(rig);
  REQUIRE(ids(reasons) == Ids{id});
  CHECK(rig.cure(reasons[0]));
  CHECK(ids(all_reasons(rig)) == (locked ? Ids{} : Ids{"NO-TMDS-CLOCK"}));
}

TEST_CASE("the ADV7480's diagnosis follows a source from no cable to sound") {
  Rig rig = Rig::running();
  const auto only = [&](const std::string& id) {
    const std::vector<Finding> reasons = all_reasons(rig);
    REQUIRE(ids(reasons) == Ids{id});
    return reasons[0];
  };
  rig.plug(false);
  only("NO-5V");
  rig.plug(true);
  rig.set(hdmi_map::DDC_PWRDN, 1);
  CHECK(ids(all_reasons(rig)) == Ids{"EDID-OFF", "NO-TMDS-CLOCK"});
  rig.cure(all_reasons(rig).at(0));
  only("NO-TMDS-CLOCK");
  rig.report({{io::TMDS_CLK_A_RAW, 1}});
  CHECK_THAT(only("HDMI-NOT-LOCKED").message, Contains("PLL has not"));
  rig.report({{io::TMDSPLL_LCK_A_RAW, 1}, {hdmi_map::TMDSFREQ, 0x2520}});
  CHECK_THAT(only("HDMI-NOT-LOCKED").message, Contains("74.25 MHz, but DE regeneration"));
  rig.report({{io::DE_REGEN_LCK_RAW, 1}});
  CHECK_THAT(only("HDMI-NOT-LOCKED").message, Contains("vertical filter"));
  rig.report({{io::V_LOCKED_RAW, 1}});
  only("AUDIO-DVI-SOURCE");
  rig.report({{hdmi_map::HDMI_MODE, 1}});
  only("NO-AUDIO-PACKETS");
  rig.report({{hdmi_map::AUDIO_SAMPLE_PCKT_DET, 1}, {io::INTERNAL_MUTE_RAW, 1}});
  CHECK_THAT(only("AUDIO-AUTO-MUTED").remedy, Contains("mute masks"));
  rig.set(hdmi_map::NOT_AUTO_UNMUTE, 1);
  CHECK_THAT(only("AUDIO-AUTO-MUTED").remedy, Contains("w2@0x34 0x1a 0x00"));
  rig.report({{hdmi_map::AV_MUTE, 1}});
  CHECK_THAT(only("AUDIO-AUTO-MUTED").message, Contains("AVMUTE"));
  rig.report({{io::INTERNAL_MUTE_RAW, 0}, {cp::CP_FREE_RUN, 1}});
  rig.set(cp::HDMI_FRUN_MODE, 1);
  rig.cure(only("FREE-RUN-FORCED"));
  CHECK(all_reasons(rig).empty());
}

TEST_CASE("an ADV7480 that was only tried at its other address says so") {
  Rig rig;
  rig.chip.set_alsb(0, true);
  CHECK_FALSE(rig.run("E0 FD 94\n94 00 24"));
  CHECK(rig.raised().empty());
  const std::vector<Finding> reasons = rig.chip.diagnose(rig.now);
  CHECK(reasons.at(0).id == "WRONG-ALSB");
  CHECK_THAT(reasons.at(0).message, Contains("with ALSB high the chip is at 0x71 (8-bit 0xE2)"));
  CHECK(rig.cure(reasons.at(1)));
  CHECK(rig.chip.diagnose(rig.now).at(0).id != "WRONG-ALSB");
}
