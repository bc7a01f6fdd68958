#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/testbenches/frontends/cli/program.hpp"

using namespace advsim::test;
using Catch::Contains;

TEST_CASE("command: an ADV7480's levels give the same frames, sound and reads at the same times") {
  const Arguments job{"--chip", "adv7480", "--hdmi", "pattern:moving",
                      "--mode", "64x16",   "--time", "40ms"};
  const Run tlm(job);
  CHECK(tlm.result.status == 0);
  const nlohmann::json report = tlm.report();
  REQUIRE(report["frames"].size() > 3);
  CHECK(report["frames"].back()["width"] == 64);
  CHECK(report["audio"].at(0)["frames"] > 100);

  for (const Arguments& variant : {Arguments{"--level", "word"}, Arguments{"--level", "pins"},
                                   Arguments{"--simd", "scalar"}}) {
    CAPTURE(variant);
    const Run other(job + variant);
    for (const char* name : {"report.json", "i2c.log", "video.raw", "audio.wav"}) {
      CAPTURE(name);
      CHECK((other.file(name) == tlm.file(name)));
    }
  }
}

TEST_CASE("command: a saved capture plays as its source did, and a cut one is reported") {
  const TempDir folder;
  const std::string capture = folder.path("bars.tmds");
  REQUIRE(
      run_advsim({"tmds", "--hdmi", "pattern:smpte", "--mode", "vga", "--out", capture}).status ==
      0);
  const Run live({"--chip", "adv7480", "--hdmi", "pattern:smpte", "--mode", "vga"});
  const Run played({"--chip", "adv7480", "--hdmi", capture, "--rate", "25.175MHz", "--loop"});
  CHECK(played.result.status == 0);
  CHECK((played.file("last.png") == live.file("last.png")));

  const std::string cut = folder.write("cut.tmds", read_file(capture).substr(0, 100'001));
  const Run short_run({"--chip", "adv7480", "--hdmi", cut, "--rate", "25.175MHz"});
  CHECK(short_run.result.status != 0);
  CHECK_THAT(short_run.result.output, Contains("cut.tmds"));
}

TEST_CASE("command: a format too fast for its lanes fails, and names the count to use") {
  const Run run({"--chip", "adv7480", "--hdmi", "pattern:bars", "--script", "hdmi-rgb888-1lane",
                 "--time", "200ms"});
  CHECK(run.result.status == 1);
  CHECK_THAT(run.finding("TXA-RATE"), Contains("2") && Contains("lanes"));
}

TEST_CASE("command: edid-decode reads what advsim edid prints") {
  const TempDir folder;
  const CommandResult check = run_command(
      {"edid-decode", "--check", folder.write("edid.txt", run_advsim({"edid"}).output)});
  CHECK_THAT(check.output, Contains("EDID conformity: PASS"));
}
