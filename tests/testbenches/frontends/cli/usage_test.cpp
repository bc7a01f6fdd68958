#include <catch2/catch.hpp>
#include <filesystem>
#include <set>

#include "tests/testbenches/frontends/cli/program.hpp"

using namespace advsim::test;
using Catch::Contains;

TEST_CASE("command: bad input exits with 2 and its cause, before anything runs") {
  const TempDir folder;
  const std::string signal = folder.write("signal.s16", std::string(100, 'x'));
  const Arguments chip{"--chip", "adv7281"};
  const std::vector<std::pair<Arguments, std::string>> cases{
      {{}, "--chip is missing"},
      {{"--chip", "adv7180"}, "there is no 'adv7180'"},
      {chip + Arguments{"--ain1", folder.path("absent.s16"), "--rate", "27e6"}, "absent.s16"},
      {chip + Arguments{"--ain1", folder.write("empty.s16", ""), "--rate", "27e6"}, "empty"},
      {chip + Arguments{"--ain1", signal}, "--rate"},
      {chip + Arguments{"--ain1", signal, "--rate", "9MHz"}, "10 to 120"},
      {chip + Arguments{"--ain1", signal, "--rate", "27e6", "--impair", "noise=1mV"}, "--impair"},
      {chip + Arguments{"--ain5", "pattern:bars"}, "adv7281 has no AIN5"},
      {chip + Arguments{"--ain4", "pattern:bars", "--format", "yc"}, "no AIN5"},
      {chip + Arguments{"--ain1", "pattern:stars"}, "bars75"},
      {chip + Arguments{"--script", folder.write("bad.txt", "42 0F 00\n42 0G 00\n")}, "bad.txt:2"},
      {chip + Arguments{"--script", "cvbs-i2p"}, "no I2P"},
      {chip + Arguments{"--frames", "-1"}, "--frames"},
      {chip + Arguments{"--time", "200"}, "such as 200ms"},
      {chip + Arguments{"--time", "1s", "--frames", "1"}, "not both"},
      {chip + Arguments{"--level", "gate"}, "tlm, word, pins"},
      {chip + Arguments{"--simd", "mmx"}, "scalar"},
      {chip + Arguments{"--frame", "1"}, "--frame"},
      {chip + Arguments{"--hdmi", "pattern:bars"}, "adv7281 has no HDMI input"},
      {{"--chip", "adv7480", "--ain1", "pattern:bars"}, "adv7480 has no analog input"},
      {{"--chip", "adv7480", "--hdmi", folder.write("a.tmds", "1234")}, "--rate"},
      {{"--chip", "adv7480", "--hdmi", "pattern:bars", "--mode", "2160p"}, "2160p"},
      {{"--chip", "adv7480", "--hdmi", "pattern:bars", "--change-mode", "1080p"}, "TIME=MODE"},
      {{"--chip", "adv7480", "--hdmi", "pattern:bars", "--mhl", "pattern:bars"}, "one video input"},
      {{"--chip", "adv7480", "--pixel-in", "pattern:bars", "--hdcp"}, "--hdmi or --mhl"},
      {{"--chip", "adv7480", "--hdmi", "pattern:bars", "--hdcp", "2.2"}, "2.2"},
      {{"--chip", "adv7480", "--cec-peer", "4", "--cec-send", "1s=40:4"}, "40:04"},
      {{"--chip", "adv7480", "--spi", "4"}, "--spi"},
      {{"--chip", "adv7480", "--edid", signal}, "signal.s16"},
      {chip + Arguments{"stray"}, "'stray'"},
  };
  for (const auto& [arguments, cause] : cases) {
    CAPTURE(arguments);
    const Run run(arguments);
    CHECK(run.result.status == 2);
    CHECK_THAT(run.result.output, Contains(cause));
    CHECK_FALSE(std::filesystem::exists(run.path("")));
  }
  CHECK_THAT(run_advsim({"run", "--chip", "adv7281"}).output, Contains("--out is missing"));
  CHECK_THAT(run_advsim({"run", "--chip", "adv7281", "--out", signal}).output,
             Contains("cannot be the output folder"));
  CHECK(run_advsim({}).status == 2);
  CHECK(run_advsim({"walk"}).status == 2);
}

TEST_CASE("command: help, the version and the register listing") {
  CHECK_THAT(run_advsim({"--help"}).output, Contains("conformance"));
  CHECK_THAT(run_advsim({"--version"}).output, Catch::Matches("advsim \\d+\\.\\d+\\.\\d+\n"));
  const CommandResult help = run_advsim({"run", "--help"});
  CHECK(help.status == 0);
  CHECK_THAT(help.output, Contains("--ain1") && Contains("pattern:bars") && Contains("cvbs-diff") &&
                              Contains("jitter"));
  CHECK_THAT(run_advsim({"regs", "--chip", "ADV7282A-M"}).output,
             Contains("I2C_DEINT_ENABLE") && Contains("stored"));
  CHECK_THAT(run_advsim({"regs", "--chip", "adv7281"}).output, !Contains("VC_REF"));
}

TEST_CASE(
    "command: a run that is cut short leaves the last results, and a whole one replaces them") {
  const TempDir folder;
  const std::string out = folder.path("out");
  const auto listing = [&out] {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(out))
      names.insert(entry.path().filename());
    return names;
  };
  const Arguments job{advsim_path(), "run", "--chip", "adv7281", "--out", out};
  REQUIRE(run_command(job + Arguments{"--vcd"}).status == 0);
  const std::set<std::string> first = listing();
  const std::string report = read_file(out + "/report.json");
  CHECK(first == std::set<std::string>{"coverage.json", "i2c.log", "last.png", "report.html",
                                       "report.json", "video.raw", "wave.vcd"});

  // A limit on file size stands in for a full disk.
  const Arguments limited{"sh", "-c", "trap '' XFSZ; ulimit -f 1000; exec \"$@\"", "sh"};
  for (const Arguments& more :
       {Arguments{}, Arguments{"--vcd", "--level", "word", "--time", "3ms"}}) {
    const CommandResult full = run_command(limited + job + more);
    CHECK(full.status == 2);
    CHECK_THAT(full.output, Contains("cannot write"));
    CHECK(listing() == first);
  }
  CHECK(run_command(Arguments{"timeout", "--foreground", "0.5"} + job +
                    Arguments{"--time", "100s", "--level", "word"})
            .status == 124);
  CHECK(listing() == first);
  CHECK(read_file(out + "/report.json") == report);

  REQUIRE(run_command(job + Arguments{"--time", "1ms"}).status == 0);
  CHECK(listing() == std::set<std::string>{"coverage.json", "i2c.log", "report.html", "report.json",
                                           "video.raw"});
}

TEST_CASE("command: a terminal gets a progress line, and a pipe does not") {
  const TempDir folder;
  const std::string job = "\"$ADVSIM\" run --chip adv7281 --frames 1 --out \"$OUT\"";
  const Arguments environment{"env", "ADVSIM=" + advsim_path(), "OUT=" + folder.path("out"),
                              "SHELL=/bin/sh"};
  CHECK_THAT(run_command(environment + Arguments{"script", "-qec", job, "/dev/null"}).output,
             Contains("x real time"));
  CHECK_THAT(run_command(environment + Arguments{"sh", "-c", job}).output,
             !Contains("x real time"));
}
