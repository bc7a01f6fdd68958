#include <catch2/catch.hpp>
#include <map>
#include <string>

#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"
#include "tests/testbenches/frontends/regress/release_scenarios.hpp"
#include "tests/testbenches/frontends/regress/workspace.hpp"

namespace {

/// A scenario that passes on a board, and fails once that is broken.
struct Breakage {
  std::string expectation;
  std::string board;
  std::string good;
  std::string broken;
  std::string event{};  ///< Without its time, which is 100 ms. The expectation needs it.
};

const std::string link_board = "chip: adv7480\nhdmi: pattern:bars\nmode: 480p\ntime: 180ms\n";
const std::string pal_board = "chip: adv7281\nain1: pattern:bars\ntime: 400ms\n";
const std::string diag_board = "chip: adv7282a-m\ntime: 100ms\n";
const std::string short_to_battery = "events: {at: 50ms, pin: DIAG1 1.3V}\n";
const std::string diag_enabled = "script: [free-run, shipped/adv728x/scripts/diag-interrupt.txt]";
const std::string crc_fault = "fault: crc@100ms";
const std::string held_in_reset = "script: [hdmi-rgb888, reset.txt]";

const std::map<std::string_view, Breakage> expectation_breakages{
    {"register",
     {"{register: LINE_WIDTH, is: 720}", link_board, "", "change-mode: 100ms=640x480p60"}},
    {"interrupt", {"{interrupt: INTRQ}", diag_board + short_to_battery, diag_enabled, ""}},
    {"pin", {"{pin: INTRQ, is: low, at: 51ms}", diag_board + short_to_battery, diag_enabled, ""}},
    {"frames", {"{frames: 3.., live: true}", pal_board, "", "script: cvbs-ain2"}},
    {"gap", {"{gap: 16ms..17ms, live: true}", link_board, "", "fault: unplug@110ms,for=5ms"}},
    {"picture", {"{picture: pattern:bars}", link_board, "", "script: hdmi-yuv422"}},
    {"sha256",
     {"{sha256: 3dd5234a2cd4f067571b16e914795a9e16ad3066e3fa4a10430d6f6ad02c9973}", link_board, "",
      "script: hdmi-yuv422"}},
    {"audio", {"{audio: present}", link_board, "", "unplug: 120ms"}},
    {"finding", {"{finding: CSI2-CRC}", link_board + crc_fault + "\n", "", held_in_reset}},
    {"no-finding", {"{no-finding: CSI2-CRC}", link_board, "", crc_fault}},
};

const std::map<std::string_view, Breakage> event_breakages{
    {"do",
     {"{interrupt: INTRQ1, after: 100ms, within: 1ms}", link_board,
      "script: [hdmi-rgb888, shipped/adv7480/scripts/cable-interrupt.txt]", "", "do: unplug"}},
    {"standard",
     {"{register: AD_RESULT, is: 0}", pal_board, "", "script: [cvbs, pal-only.txt]",
      "standard: ntsc-j"}},
    {"mode",
     {"{frames: 1.., size: 640x480, live: true}", link_board, "", held_in_reset,
      "mode: 640x480p60"}},
    {"pin", {"{register: DIAG1_Q, is: 1}", diag_board, diag_enabled, "", "pin: DIAG1 1.3V"}},
    {"fault", {"{finding: CSI2-CRC}", link_board, "", held_in_reset, "fault: crc"}},
    {"cec-send",
     {"{register: cec.0x16, is: 0x04}", link_board + "cec-peer: 4\n",
      "script: [hdmi-rgb888, shipped/adv7480/scripts/cec.txt]", "", "cec-send: '40:04'"}},
};

class BreakingBench : public advsim::test::Workspace {
 public:
  BreakingBench() {
    REQUIRE(shell("ln -s '" + advsim::test::release_scenarios() + "/shipped' .").status == 0);
    write("reset.txt", "pin RESET 0\n");
    write("pal-only.txt", "w2@0x20 0x02 0x84\n");
  }

  /// `blamed` is the line that must fail it: 2 for the expectation, and 0 for none.
  void check(const Breakage& breakage, const std::string& more, int blamed) const {
    const std::string body =
        "expect: " + breakage.expectation + "\n" + more + "\n" + breakage.board;
    scenario("a.yaml", body);
    const advsim::test::CommandResult result = regress("a.yaml --out out");
    CAPTURE(body, result.output);
    CHECK(result.status == (blamed == 0 ? 0 : 1));
    if (blamed != 0)
      CHECK_THAT(result.output, Catch::Contains("a.yaml:" + std::to_string(blamed) + ": "));
  }
};

}  // namespace

TEST_CASE("for every kind of expectation, a broken board fails it") {
  const BreakingBench bench;
  for (const std::string_view kind : advsim::scenario::expectation_kinds()) {
    CAPTURE(kind);
    REQUIRE(expectation_breakages.count(kind) == 1);
    const Breakage& breakage = expectation_breakages.at(kind);
    REQUIRE_THAT(breakage.expectation, Catch::StartsWith("{" + std::string(kind) + ": "));
    bench.check(breakage, breakage.good, 0);
    bench.check(breakage, breakage.broken, 2);
  }
}

TEST_CASE("for every kind of event, a broken board fails it, and so does a run that ends first") {
  const BreakingBench bench;
  for (const std::string_view kind : advsim::scenario::event_kinds()) {
    CAPTURE(kind);
    REQUIRE(event_breakages.count(kind) == 1);
    const Breakage& breakage = event_breakages.at(kind);
    REQUIRE_THAT(breakage.event, Catch::StartsWith(std::string(kind) + ": "));
    const std::string in_time = "events: {at: 100ms, " + breakage.event + "}\n";
    bench.check(breakage, in_time + breakage.good, 0);
    bench.check(breakage, breakage.good, 2);
    bench.check(breakage, in_time + breakage.broken, 2);
    bench.check(breakage, "events: {at: 10s, " + breakage.event + "}\n" + breakage.good, 3);
  }
}
