#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/testbenches/frontends/cli/program.hpp"

namespace advsim::test {
namespace {

TEST_CASE("command: a script for the other chip fails") {
  const TempDir folder;
  for (const auto& [chip, text] : {std::pair{"adv7480", "42 0F 00\n42 FE 88\n88 00 00"},
                                   {"adv7282a-m", "E0 00 50\nE0 FD 94\n94 00 04"}}) {
    const Run run({"--chip", chip, "--script", folder.write("s", text), "--time", "1ms"});
    CHECK(run.result.status == 1);
    CHECK_THAT(run.finding("SCRIPT-UNANSWERED"), Catch::Contains("s:1: nothing acknowledged"));
  }
  const Run faulty({"--chip", "adv7281", "--script", folder.write("s", "42 0F 00"), "--fault",
                    "i2c-nack@0ms", "--time", "1ms"});
  CHECK(faulty.result.status == 0);
  CHECK_FALSE(faulty.finding("SCRIPT-NACK").empty());
}

TEST_CASE("command: its own cures, pasted into a script, give a picture") {
  const TempDir folder;
  const Arguments board{"--chip", "adv7282a-m", "--ain1", "pattern:bars", "--alsb", "0"};
  const nlohmann::json uncured =
      Run(board + Arguments{"--script", folder.write("s", "delay 1"), "--time", "1ms"}).report();
  std::string script;
  for (const nlohmann::json& finding : uncured["findings"]) {
    const std::string message = finding["message"];
    const std::size_t cure = message.find("w2@");
    if (cure != std::string::npos) script += message.substr(cure) + '\n';
  }
  CAPTURE(script);
  CHECK_THAT(script, Catch::Contains("; w2@"));
  const Run cured(board + Arguments{"--script", folder.write("s", script), "--frames", "1"});
  REQUIRE(cured.result.status == 0);
  CHECK(cured.report()["frames"].back()["live"] == true);
}

TEST_CASE("command: an expect after a semicolon checks") {
  const TempDir folder;
  for (const auto& [value, status] : {std::pair{"0x20", 0}, {"0x99", 1}}) {
    const std::string script =
        folder.write("s", std::string("i2cget -y 1 0x20 0x0f; expect ") + value);
    CHECK(Run({"--chip", "adv7281", "--script", script, "--time", "1ms"}).result.status == status);
  }
}

}  // namespace
}  // namespace advsim::test
