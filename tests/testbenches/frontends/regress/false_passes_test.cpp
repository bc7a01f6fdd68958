#include <catch2/catch.hpp>
#include <string>

#include "tests/testbenches/frontends/regress/release_scenarios.hpp"
#include "tests/testbenches/frontends/regress/workspace.hpp"

namespace {

const std::string free_running = "\nchip: adv7281-m\ntime: 60ms";
const std::string decoding = "\nchip: adv7281-m\nain1: pattern:bars\ntime: 200ms";
const std::string linked = "\nchip: adv7480\nhdmi: pattern:bars\nmode: 480p\ntime: 200ms";
const std::string timed = "\nchip: adv7281\ntime: 1ms\nlevel: pins\ncheck-timing: true";

/// Why the scenario fails, or "passed".
std::string verdict_on(const std::string& body) {
  const advsim::test::Workspace work;
  work.scenario("a.yaml", body);
  work.write("off.txt", "w2@0x20 0x0f 0x20\n");
  const advsim::test::CommandResult result = work.regress("a.yaml --out out");
  CAPTURE(body, result.output);
  REQUIRE(result.status <= 1);
  return result.status == 0 ? "passed" : work.junit("//failure");
}

using Verdicts = std::vector<std::pair<std::string, std::string>>;

void check_verdicts(const Verdicts& verdicts) {
  for (const auto& [body, verdict] : verdicts) {
    CAPTURE(body);
    CHECK_THAT(verdict_on(body), Catch::Contains(verdict));
  }
}

}  // namespace

TEST_CASE("a stimulus that never happened fails a scenario, at its line") {
  const std::string late = "a.yaml:2: the event at 10";
  check_verdicts({
      {"fault: crc@10s" + decoding, late},
      {"unplug: 10s" + decoding, late},
      {"plug: 10s\nwaive: '*'" + decoding, late},
      {"change-mode: 10s=576p" + linked, late},
      {"unplug: 10s\nfault: crc@100ms\nfatal: CSI2-CRC\nexpect: {finding: CSI2-CRC}" + decoding,
       late},
      {"fault: i2c-nack@50ms" + free_running, "a.yaml:2: i2c-nack@50ms never happened"},
      {"events: {at: 50ms, fault: crc}\nscript: [free-run, off.txt]" + free_running,
       "a.yaml:2: crc@50ms never happened"},
      {"events: {at: 30ms, do: unplug}" + free_running, "never came, as there is no source"},
      {"events: {at: 200ms, cec-send: '4f:85'}\ncec-peer: 4" + linked,
       "had not sent the whole frame"},
  });
}

TEST_CASE("a check with nothing to check fails") {
  const std::string nothing = "got nothing to check, as ";
  check_verdicts({
      {"expect: {no-finding: I2C-TIMING}" + free_running, nothing + "I2C-TIMING measured nothing"},
      {"expect: {finding: I2C-TIMING, count: ..2}" + free_running, nothing},
      {"expect: {no-finding: 'I2C-TIMING:t55'}" + timed,
       nothing + "I2C-TIMING measured no such row"},
      {"expect: [no-finding: 'I2C-TIMING:t5', no-finding: PIXEL-OUT-TIMING]" + timed, "passed"},
      {"expect: {no-finding: PIXEL-OUT-TIMING}\nchip: adv7281\ntime: 1ms\nlevel: pins", nothing},
      {"expect: {no-finding: '*-TIMING'}\nchip: adv7281\ntime: 1ms", nothing},
      {"expect: {no-finding: 'DPHY-TIMING:t10'}" + free_running,
       nothing + "DPHY-TIMING has no such"},
      {"expect: {no-finding: 'DPHY-TIMING:THSPREP'}" + free_running, "passed"},
      {"expect: {no-finding: CSI2-CRC}" + timed, nothing},
      {"expect: {no-finding: BT656-*}" + free_running, nothing},
      {"expect: {no-finding: HDCP-*}" + free_running, nothing},
      {"expect: {audio: silent}" + timed, nothing + "the adv7281 has no audio port"},
  });
}

TEST_CASE("output that has stopped meets no expectation") {
  const std::string hash =
      "sha256: 3dd5234a2cd4f067571b16e914795a9e16ad3066e3fa4a10430d6f6ad02c9973";
  const std::string reset =
      "\nevents: {at: 150ms, pin: RESET 0}\nchip: adv7480\nhdmi: pattern:bars\nmode: 480p\ntime: "
      "500ms";
  const std::string dropout = "\nfault: unplug@100ms,for=5ms" + linked;
  check_verdicts({
      {"expect: {picture: pattern:bars}" + reset, "got no fresh frame"},
      {"expect: {" + hash + "}" + reset, "got no fresh frame"},
      {"expect: {audio: present}" + reset, "but none for"},
      {"expect: {gap: ..20ms, after: 100ms}" + reset, "got a longest gap of 3"},
      {"expect: [{picture: pattern:bars, at: 149ms}, {" + hash +
           ", at: 149ms}, {audio: present, within: 149ms}, {gap: ..20ms, after: 100ms, within: "
           "49ms}]" +
           reset,
       "passed"},
      {"expect: {audio: present, after: 1ms}" + linked, "from 1.00 ms"},
      {"expect: {audio: present}" + dropout, "but none for"},
      {"expect: {audio: present, pause: 120ms}" + dropout, "passed"},
      {"expect: {gap: 17ms.., live: true}" + linked, "a shortest of 16.68 ms"},
  });
}

TEST_CASE("a free-run picture does not pass for the input, and the chip says why") {
  const std::string wrong = "\nchip: adv7281\nain2: pattern:bars\nscript: cvbs\ntime: 200ms";
  const std::string any = "expect: {picture: pattern:white, psnr: 1";
  CHECK_THAT(verdict_on("expect: {frames: 3.., live: true}" + wrong),
             Catch::Contains("(free-run)") && Catch::Contains("warning[WRONG-INPUT]"));
  check_verdicts({
      {"expect: {frames: 3..}\nstrict: true" + wrong, "error[WRONG-INPUT]"},
      {"expect: {frames: 3.., live: false}" + wrong, "passed"},
      {any + "}" + wrong, "got a free-run frame"},
      {"expect: {sha256: 0}" + wrong, "got a free-run frame"},
      {any + ", live: false}" + wrong, "passed"},
      {any + ", live: false}" + decoding, "got a live frame"},
      {any + "}\nunplug: 1ms" + decoding, "passed"},
      {"expect: {picture: pattern:bars, psnr: 1}\nunplug: 1ms" + decoding, "got a free-run frame"},
  });
}

TEST_CASE("an expectation sees each output pin's level") {
  check_verdicts({
      {"expect: [{pin: HPD, is: 0, at: 1ms}, {pin: hpd, is: 1}, {pin: INTRQ2, is: high}]" + linked,
       "passed"},
      {"expect: {pin: HPD, is: low}" + linked, "expected HPD to be low; got high"},
      {"expect: {pin: GPO1, is: 1}" + free_running, "expected GPO1 to be high; got low"},
      {"expect: {pin: GPO1, is: 0, at: 1s}" + free_running, "the run ended at"},
  });
}

TEST_CASE("events at one time keep the file's order") {
  const auto both = [](const std::string& first, const std::string& second,
                       const std::string& then) {
    return "events: [{at: 20ms, " + first + "}, {at: 20ms, " + second +
           "}]\nexpect: {register: " + then + "}";
  };
  check_verdicts({
      {both("do: plug", "do: unplug", "IN_LOCK, is: 0") + decoding, "passed"},
      {both("do: unplug", "do: plug", "IN_LOCK, is: 1") + decoding, "passed"},
      {both("fault: unplug", "do: plug", "IN_LOCK, is: 1") + decoding, "passed"},
      {both("do: plug", "do: unplug", "CABLE_DET_A_RAW, is: 0") + linked, "passed"},
      {both("fault: unplug", "do: plug", "CABLE_DET_A_RAW, is: 1") + linked, "passed"},
      {both("mode: 576p", "mode: 640x480p60", "LINE_WIDTH, is: 640") + linked, "passed"},
      {both("mode: 640x480p60", "mode: 576p", "LINE_WIDTH, is: 720") + linked, "passed"},
      {both("standard: secam", "standard: ntsc-j", "AD_RESULT, is: 0") + decoding, "passed"},
      {both("pin: RESET 1", "pin: RESET 0", "IN_LOCK, is: 0") + decoding, "passed"},
  });
}

TEST_CASE("a scenario with every key of version 1 fails only where it checks nothing") {
  const advsim::test::Workspace work;
  const advsim::test::CommandResult result =
      work.regress("'" + advsim::test::release_scenarios() + "/every_key.yaml' --out out");
  CAPTURE(result.output);
  CHECK(result.status == 1);
  CHECK(work.junit("count(//testcase[not(failure | error | skipped)])") == "1");
  const std::string why = work.junit("//failure");
  CHECK_THAT(why, Catch::Contains("every_key.yaml:41: expected silence; got nothing to check"));
  CHECK(why.find("every_key.yaml:") == why.rfind("every_key.yaml:41"));
}
