#include <catch2/catch.hpp>
#include <string>

#include "tests/testbenches/frontends/regress/workspace.hpp"

using advsim::test::CommandResult;
using advsim::test::Workspace;
using Catch::Contains;

namespace {

const std::string tiny_hdmi = "chip: adv7480\nhdmi: pattern:bars\nmode: 640x480p60\nframes: 2\n";

/// Every line from `first` to `last` of a.yaml, and no other, is blamed in the output.
void check_blamed(const std::string& output, int first, int last) {
  for (int line = 1; line <= last + 1; ++line) {
    CAPTURE(output, line);
    const bool blamed = output.find("a.yaml:" + std::to_string(line) + ": ") != output.npos;
    CHECK(blamed == (line >= first && line <= last));
  }
}

}  // namespace

TEST_CASE("each kind of expectation fails when it should") {
  const Workspace work;
  work.scenario("a.yaml", tiny_hdmi + R"(expect:
- {audio: present, tones: [600, 1200], snr: 80, after: 80ms}
- {register: LINE_WIDTH, is: 641..}
- {register: LINE_WIDTH, is: 640, at: 1ms}
- {register: LINE_WIDTH, is: 640, at: 10s}
- {interrupt: INTRQ1}
- {interrupt: INTRQ1, count: 0, within: 10s}
- {frames: 0}
- {frames: 1.., size: 640x481}
- {frames: 1.., interlaced: true}
- {frames: 1.., pixel-format: uyvy422}
- {frames: 1.., within: 20ms}
- {picture: pattern:bars75}
- {picture: pattern:bars75, psnr: 20}
- {picture: pattern:bars, area: 640x480+0+1}
- {picture: pattern:bars, at: 1ms}
- {sha256: 0}
- {audio: silent}
- {audio: present, within: 10ms}
- {audio: present, rate: 44100}
- {audio: present, channels: 8}
- {audio: present, tones: [1200, 600], after: 80ms}
- {audio: present, tones: [600, 0], after: 80ms}
- {audio: present, tones: [601], after: 80ms}
- {finding: CSI2-CRC}
- {finding: FAULT-INJECTED, count: 2}
- {no-finding: FAULT-*}
events:
- {at: 50ms, fault: ecc-single})");
  const CommandResult result = work.regress("a.yaml --out out");
  CHECK(result.status == 1);
  check_blamed(result.output, 8, 32);
}

TEST_CASE("a hash and a PSNR are what sha256sum and ffmpeg give") {
  const Workspace work;
  work.scenario("s/a.yaml", R"(chip: adv7480
hdmi: sent.png
mode: 640x480p60
frames: 1
expect: [picture: sent.png, sha256: 0, picture: other.png])");
  const CommandResult result = work.shell(R"sh(cd s
ffmpeg -v error -f lavfi -i testsrc2=s=640x480,format=rgb24,noise=alls=40,format=rgb24 -frames 1 sent.png
ffmpeg -v error -i sent.png -vf hflip other.png
ffmpeg -v error -i sent.png -f rawvideo -pix_fmt rgb24 - | sha256sum | cut -c -64 | tr -d '\n'
ffmpeg -v error -i sent.png -i other.png -lavfi psnr=stats_file=- -f null - |
  sed -n 's/.*psnr_avg:\([0-9.]*\).*/\1/p' | tr -d '\n')sh");
  REQUIRE(result.output.size() > 64);
  CHECK_THAT(work.regress("s --out out").output,
             Contains("; got " + result.output.substr(0, 64)) &&
                 Contains("other.png; got a PSNR of " + result.output.substr(64) + " dB") &&
                 !Contains("picture sent.png"));
}

TEST_CASE("an error finding fails a scenario, unless it is waived or expected") {
  const Workspace work;
  work.write("check.txt", "expect 40 11 00\n");
  work.quick("s/1.yaml", "script: ../check.txt");
  work.quick("s/2.yaml", "script: ../check.txt\nwaive: script-expect");
  work.quick("s/3.yaml", "script: ../check.txt\nexpect: {finding: SCRIPT-EXPECT}");
  work.quick("s/4.yaml", "events: {at: 1s, pin: RESET 0}");
  work.quick("s/5.yaml", "matrix: {corner: [max], level: [word, pins]}");
  CHECK(work.regress("s --out out").status == 1);
  CHECK(work.junit("/*/@failures") == "2");
  CHECK_THAT(work.junit("//testcase[1]/failure/@message"), Contains("error[SCRIPT-EXPECT]"));
  CHECK_THAT(work.junit("//testcase[4]/failure/@message"), Contains("s/4.yaml:4: the event at 1"));
  CHECK_THAT(work.shell("grep -l OPTION-NO-EFFECT out/cases/*/output.log").output,
             Contains("level-word") && !Contains("level-pins"));
}

TEST_CASE("a scenario's run is the command's, whatever registers it looks at") {
  const Workspace work;
  std::string looks = "expect:\n";
  for (int microseconds = 0; microseconds < 120'000; microseconds += 777)
    looks += "- {register: 0x10, is: ..254, at: " + std::to_string(microseconds) + "us}\n";
  work.scenario("a.yaml", "chip: adv7281-m\nain1: pattern:bars\nframes: 1\n" + looks);
  const CommandResult result = work.shell(R"sh($advsim regress a.yaml --keep-video --out out &&
$advsim run --chip adv7281-m --ain1 pattern:bars --frames 1 --out run &&
diff -r -x report.html -x output.log run out/cases/*)sh");
  CAPTURE(result.output);
  CHECK(result.status == 0);
}

TEST_CASE("a switch of standard, among plugs, gives the same at every level") {
  const Workspace work;
  work.scenario("a.yaml", R"(chip: adv7281
ain1: pattern:bars
time: 130ms
matrix: {input-level: [tlm, pins]}
events:
- {at: 5ms, standard: secam}
- {at: 12ms, do: unplug}
- {at: 14ms, standard: ntsc-j}
- {at: 16ms, do: plug}
expect:
- {register: IN_LOCK, is: 1}
- {frames: 1.., size: 720x507})");
  const CommandResult result = work.shell(
      "$advsim regress a.yaml --keep-video --out out && cmp out/cases/*/video.raw && "
      "cmp out/cases/*/report.json");
  CAPTURE(result.output);
  CHECK(result.status == 0);
}
