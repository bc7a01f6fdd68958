#include <catch2/catch.hpp>

#include "advsim.h"
#include "tests/testbenches/board/session/front_ends.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

struct Case {
  const char* name;
  Job job;
  Ids reasons;  ///< For no picture.
  Ids others;   ///< The rest of the findings.
};

constexpr const char* bars = "--ain1 pattern:bars";
constexpr const char* tiny = "--hdmi pattern:bars --mode 64x16";
constexpr const char* sd = "--hdmi pattern:bars --mode 576p50";
constexpr const char* pixels = "--pixel-in pattern:bars";
constexpr const char* pads_off = "E0 0E FF\n";

// Notes: the field on its way out as lock changes the raster is lost, and no EDID offers 64x16.
constexpr const char* cut = "VIDEO-FIELD-DROPPED";
constexpr const char* odd = "SOURCE-NOT-IN-EDID";

// clang-format off
const std::vector<Case> cases{
  {"PAL to CSI-2", {"adv7282a-m", bars, "cvbs", "", "--frames 1"}, {}, {}},
  {"NTSC to BT.656", {"adv7281", "--ain1 pattern:bars --standard ntsc", "cvbs", "", "--frames 1"}, {}, {cut}},
  {"free-run", {"adv7281-ma", "", "free-run", "", "--frames 1"}, {"FREE-RUN-FORCED"}, {}},
  {"the wrong input", {"adv7282a", "--ain2 pattern:bars", "cvbs", "", "--time 100ms"}, {"WRONG-INPUT"}, {}},
  {"two writes", {"adv7282a-m", bars, "", "40 0F 00\n40 00 00\n", "--time 200ms"}, {"CSI-MAP-UNSET", "CSI-TX-OFF", "DPHY-OFF"}, {"RUN-NO-FRAMES"}},
  {"never woken", {"adv7281", bars, "", "delay 1\n", "--time 10ms"}, {"LLC-TRISTATED", "PIXELS-TRISTATED", "POWERED-DOWN"}, {"RUN-NO-FRAMES"}},
  {"a waived fault", {"adv7281-m", "--fault crc@50ms --waive CSI2-CRC", "free-run", "", "--frames 2"}, {"FREE-RUN-FORCED"}, {"CSI2-CRC", "FAULT-INJECTED"}},
  {"HDMI", {"adv7480", tiny, "hdmi-rgb888", "", "--time 80ms"}, {}, {cut, odd}},
  {"HDCP", {"adv7480", "--hdmi pattern:bars --mode 64x16 --hdcp on", "hdmi-rgb888", "", "--frames 2"}, {}, {cut, odd}},
  {"MHL", {"adv7480", "--mhl pattern:bars --mode 64x16", "mhl-rgb888", "", "--time 80ms"}, {}, {cut, odd}},
  {"the pixel port in", {"adv7480", pixels, "pixel-in", "", "--time 150ms"}, {}, {}},
  {"the pixel port in, with its pads off", {"adv7480", pixels, "pixel-in", pads_off, "--time 60ms"}, {"PIXEL-IN-PADS"}, {"RUN-NO-FRAMES"}},
  {"the pixel port in, not routed", {"adv7480", pixels, "pixel-in", "E0 10 80\n", "--time 60ms"}, {"CSI-NOT-ROUTED"}, {"CP-OUTPUT-FORMAT"}},
  {"the pixel port out, with its pads off", {"adv7480", "--hdmi pattern:bars --mode 576p50 --video-port pixel", "hdmi-pixel-out", pads_off, "--time 150ms"}, {"LLC-TRISTATED", "PIXELS-TRISTATED"}, {"AUDIO-PADS-OFF", "RUN-NO-FRAMES"}},
  {"the audio pads off", {"adv7480", tiny, "hdmi-rgb888", pads_off, "--time 80ms"}, {}, {"AUDIO-PADS-OFF", cut, odd}},
  {"free-run on an input unlike CP_VID_STD", {"adv7480", sd, "hdmi-rgb888", "44 BA 03\n", "--time 150ms"}, {"FREE-RUN-FORCED"}, {cut}},
  {"too few lanes", {"adv7480", "--hdmi pattern:bars", "hdmi-rgb888-1lane", "", "--time 150ms"}, {"TXA-RATE"}, {}},
  {"no source", {"adv7480", "", "hdmi-rgb888", "", "--time 50ms"}, {"NO-5V"}, {}},
};
// clang-format on

/// Each of `run`'s, but for those that `differing` names.
void check_files(const Outcome& ours, const Outcome& of_run, const Ids& differing) {
  for (const auto& [name, content] : of_run.files) {
    CAPTURE(name);
    REQUIRE(ours.files.count(name) == 1);
    if (differing.count(name) == 0) CHECK((ours.files.at(name) == content));
  }
}

void check_case(const Case& one) {
  CAPTURE(one.name);
  FrontEnds front_ends(one.job);
  const Outcome run = front_ends.run();
  Ids all = one.reasons;
  all.insert(one.others.begin(), one.others.end());
  CHECK(run.ids == all);

  // The page has the command on it, and a bench's own host shows only on the chip's side of the
  // bus.
  const auto check = [&run](const char* front_end, const Outcome& outcome, Ids differing = {}) {
    CAPTURE(front_end);
    CHECK(outcome.findings == run.findings);
    CHECK(outcome.end == run.end);
    differing.insert("report.html");
    if (run.ids.count("RUN-NO-FRAMES") != 0) differing.insert("report.json");
    check_files(outcome, run, differing);
    return outcome.reasons;
  };
  check("regress", front_ends.regress());
  check("exec", front_ends.exec());
  CHECK(check("Harness", front_ends.harness(run.end)) == one.reasons);
  CHECK(check("DPI", front_ends.dpi(run.end), {"i2c.log", "report.json"}) == one.reasons);
  // The C API has one function for the picture and the sound.
  Ids with_sound = one.reasons;
  if (one.others.count("AUDIO-PADS-OFF") != 0) with_sound.insert("AUDIO-PADS-OFF");
  CHECK(check("C", front_ends.c_api()) == with_sound);
}

}  // namespace

TEST_CASE("every front end gives the same answer about an ADV728x") {
  for (const Case& one : cases) {
    if (one.job.chip != "adv7480") check_case(one);
  }
}

TEST_CASE("every front end gives the same answer about an ADV7480") {
  for (const Case& one : cases) {
    if (one.job.chip == "adv7480") check_case(one);
  }
}

TEST_CASE("a fatal finding ends the run at the same instant in every front end, with its files") {
  FrontEnds front_ends(
      {"adv7281-m", "--fault crc@50ms --fatal CSI2-CRC", "free-run", "", "--frames 3"});
  const Outcome run = front_ends.run();
  CHECK(run.ids == Ids{"CSI2-CRC", "FAULT-INJECTED"});
  CHECK(run.end < milliseconds(52));
  const Outcome regress = front_ends.regress();
  const Outcome exec = front_ends.exec();
  const Outcome c_api = front_ends.c_api();
  for (const Outcome& other : {regress, exec, c_api, front_ends.harness(milliseconds(60)),
                               front_ends.dpi(milliseconds(60))}) {
    CHECK(other.findings == run.findings);
    CHECK(other.end == run.end);
  }
  CHECK((run.status == 1 && regress.status == 1 && exec.status == 1));
  CHECK(c_api.status == ADVSIM_ERROR_FATAL);
}

TEST_CASE("a program's writes under exec get the reasons that a script's do") {
  const Outcome outcome =
      FrontEnds({"adv7282a-m", bars, "", "", "--time 200ms"})
          .exec(
              {"sh", "-c", "PATH=$PATH:/usr/sbin; i2cset -y 0 0x20 0x0f 0; i2cset -y 0 0x20 0 0"});
  CHECK(outcome.ids == Ids{"CSI-MAP-UNSET", "CSI-TX-OFF", "DPHY-OFF", "RUN-NO-FRAMES"});
}
