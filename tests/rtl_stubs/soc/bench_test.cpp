#include <catch2/catch.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "tests/support/files.hpp"

using namespace advsim::test;
using Catch::Contains;

namespace {

/// `more` is a script that follows the built-in.
struct Rig {
  std::string chip, builtin, more, input;
};

// A running port is what costs time, so each stays off until just before a frame is due.
const Rig bt656_rig{"adv7282a", "cvbs", "40 1D C0\n40 03 4C\ndelay 52\n40 03 0C\n40 1D 40",
                    "--ain1 pattern:zoneplate --standard ntsc"};
const Rig csi2_rig{"adv7282a-m", "cvbs", "88 00 80\ndelay 84\n88 00 00",
                   "--ain1 pattern:zoneplate --standard ntsc"};

Rig hdmi_rig(const std::string& builtin, const std::string& lanes) {
  return {"adv7480", builtin + "-" + lanes + "lane",
          "94 00 A" + lanes + "\ndelay 33\n94 00 2" + lanes, "--hdmi pattern:moving --mode 64x16"};
}

CommandResult run_bench(const Rig& rig, const std::string& options) {
  const TempDir folder;
  const auto rom = run_command({ADVSIM_PROGRAM, "rom", "--chip", rig.chip, "--script", rig.builtin,
                                "--script", folder.write("more.txt", rig.more)});
  REQUIRE(rom.status == 0);
  std::vector<std::string> words{SOC_BENCH, "--chip", rig.chip, "--rom",
                                 folder.write("rom.hex", rom.output)};
  std::istringstream text(rig.input + " " + options);
  for (std::string word; text >> word;) words.push_back(word);
  return run_command(words);
}

void check_bench(const Rig& rig, const std::string& options, int status,
                 const std::vector<std::string>& lines) {
  const CommandResult result = run_bench(rig, options);
  INFO(options << "\n" << result.output);
  CHECK(result.status == status);
  for (const std::string& line : lines) CHECK_THAT(result.output, Contains(line));
}

std::string each_corner() { return GENERATE(as<std::string>{}, "min", "typ", "max", "random"); }

const std::string one_ntsc_frame = "video: the same in 1 frame(s), the last 720x507 uyvy422";

}  // namespace

TEST_CASE("the RTL captures the same BT.656 frame as our receiver at every corner") {
  check_bench(bt656_rig, "--corner " + each_corner(), 0, {one_ntsc_frame});
}

TEST_CASE("the RTL captures the same CSI-2 frame as our receiver at every corner") {
  check_bench(csi2_rig, "--corner " + each_corner(), 0, {one_ntsc_frame});
}

TEST_CASE("the RTL captures the same frames and sound from four lanes at every corner") {
  check_bench(hdmi_rig("hdmi-rgb888", "4"), "--frames 3 --samples 256 --corner " + each_corner(), 0,
              {"the last 64x16 rgb24", "audio: the same"});
}

TEST_CASE("the RTL captures the same frames from an ADV7480 on two lanes and on one") {
  check_bench(hdmi_rig("hdmi-yuv422", "2"), "--lanes 2 --corner random", 0, {"64x16 uyvy422"});
  check_bench(hdmi_rig("hdmi-rgb565", "1"), "--lanes 1 --corner random", 0, {"64x16 rgb565le"});
}

TEST_CASE("the RTL bench notices an SoC with the wrong lane count and audio format") {
  check_bench(hdmi_rig("hdmi-rgb888-tdm", "4"), "--lanes 2 --samples 256", 1,
              {"video: the frame at", "audio: the block at"});
}

TEST_CASE("each injected CSI-2 fault trips the RTL's flag for it, and no other") {
  const auto [fault, flag] = GENERATE(table<std::string, std::string>({
      {"ecc-single", "ecc_corrected"},
      {"ecc-double", "ecc_error"},
      {"crc", "crc_error"},
      {"sync-byte", "sync_error"},
  }));
  const auto [status, output] =
      run_bench(hdmi_rig("hdmi-rgb888", "4"), "--frames 15 --fault " + fault + "@69ms");
  CHECK(status == 1);
  CHECK_THAT(output, Contains("RTL flag " + flag + ": 1\n") && Contains("video: the same"));
  CHECK(output.find("RTL flag") == output.rfind("RTL flag"));
}

TEST_CASE(
    "the RTL bench acts on --waive, --fatal, --track and --out, and refuses the host's options") {
  const TempDir folder;
  const Rig rig = hdmi_rig("hdmi-rgb888", "4");
  const std::string damage = "--frames 15 --fault crc@69ms ";
  check_bench(rig, damage + "--waive CSI2-CRC --track --out " + folder.path("out"), 1,
              {"note[CSI2-CRC]", "RTL flag crc_error"});
  CHECK_THAT(read_file(folder.path("out/report.json")), Contains("waived: "));
  CHECK_THAT(read_file(folder.path("out/i2c.log")), Contains("CSI4_EN"));
  CHECK_FALSE(read_file(folder.path("out/csi2.trk")).empty());
  check_bench(rig, damage + "--fatal FAULT-INJECTED", 1, {"soc_bench: ", "error[FAULT-INJECTED]"});
  check_bench(rig, "--script hdmi-rgb888", 2, {"--script: this is for advsim's host"});
}

TEST_CASE("the RTL's I2C master runs every kind of script line against a chip") {
  Rig rig{"adv7282a-m", "cvbs",
          "88 00 80\n"
          "56 17 02\n"  // Another device, which is absent.
          "40 0A 5A\nexpect 40 0A 5A\n"
          "40 0F 80\n"  // A soft reset, which is never acknowledged.
          "poll 40 0A 00 timeout 10 ms\n"
          "40 0A 5A\npin RESET 0\ndelay 5\npin RESET 1\ndelay 5\nexpect 40 0A 00\n",
          "--frames 0"};
  check_bench(rig, "", 0, {});
  rig.more += "expect 40 0A 01\n42 0A 00\n";
  check_bench(rig, "", 1, {"RTL flag mismatch", "RTL flag nack"});
}
