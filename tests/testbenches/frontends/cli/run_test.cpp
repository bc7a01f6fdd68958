#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <regex>
#include <sstream>

#include "tests/testbenches/frontends/cli/program.hpp"

using namespace advsim::test;
using Catch::Contains;

TEST_CASE("command: a default run gives three frames after lock, and a report that finds them") {
  const Run run(
      {"--chip", "adv7282a-m", "--ain2", "pattern:bars", "--standard", "ntsc", "--vbi", "cc=HI"});
  CHECK(run.result.status == 0);
  CHECK_THAT(run.result.output, Contains("720x507i") && Contains("last.png"));
  const nlohmann::json report = run.report();
  CHECK(report["format"] == 1);
  CHECK(report["chip"] == "adv7282a-m");
  REQUIRE(report["frames"].size() >= 3);
  const std::string video = run.file("video.raw");
  constexpr std::size_t frame_size = std::size_t{720} * 507 * 2;
  CHECK(video.size() == report["frames"].size() * frame_size);
  for (std::size_t i = report["frames"].size() - 3; i < report["frames"].size(); ++i) {
    const nlohmann::json& frame = report["frames"][i];
    CHECK(frame["offset"] == i * frame_size);
    CHECK(frame["width"] == 720);
    CHECK(frame["height"] == 507);
    CHECK(frame["pixel_format"] == "uyvy422");
    CHECK(frame["interlaced"] == true);
    CHECK(frame["time_s"] < report["sim_time_s"]);
    // The yellow bar.
    CHECK(static_cast<unsigned char>(video[i * frame_size + std::size_t{1440} * 200 + 269]) ==
          Approx(210).margin(2));
  }
  CHECK(report["i2c"][0] ==
        nlohmann::json::parse(
            R"({"time_s":0.0101,"address":32,"write":[15,0],"read":[],"ack":true})"));
  CHECK_THAT(run.file("i2c.log"), Contains("INSEL=0x01"));
  CHECK(run_command({"ffprobe", "-v", "error", "-show_entries", "stream=width,height", "-of",
                     "csv=p=0", run.path("last.png")})
            .output == "720,507\n");
}

TEST_CASE("command: tlm, word and pins give the same frames and reads at the same times") {
  const std::string chip = GENERATE("adv7281", "adv7282a-m");
  const TempDir folder;
  // Quick to lock, since the CSI-2 pins are slow; the brightness changes in mid-frame.
  const std::string script = folder.write(
      "script", "40 02 54\ndelay 32\nw1@0x20 0x10 r4\ndelay 12.3\n40 0A 40\nw1@0x20 0x2d r4\n");
  const Arguments job{"--chip",   chip,   "--ain1",   "pattern:bars", "--standard", "ntsc",
                      "--script", "cvbs", "--script", script,         "--time",     "12ms"};
  const Run tlm(job);
  REQUIRE(tlm.report()["frames"].size() == 1);
  const std::string video = tlm.file("video.raw");
  const auto white_at = [&video](std::size_t row) {
    return int{static_cast<unsigned char>(video[1440 * row + 81])};
  };
  CHECK(white_at(101) == Approx(235).margin(2));
  CHECK(white_at(401) == 254);

  for (const Arguments& variant : {Arguments{"--level", "word"}, Arguments{"--level", "pins"},
                                   Arguments{"--simd", "scalar"}}) {
    CAPTURE(chip, variant);
    const Run other(job + variant);
    CHECK(other.result.status == 0);
    CHECK(other.file("report.json") == tlm.file("report.json"));
    CHECK(other.file("i2c.log") == tlm.file("i2c.log"));
    CHECK((other.file("video.raw") == video));
  }
}

TEST_CASE("command: sigrok reads wave.vcd and agrees with i2c.log") {
  const std::string level = GENERATE("tlm", "pins");
  const TempDir folder;
  const std::string script =
      folder.write("script", "42 0A 5A\nw1@0x21 0x0a r3\n56 17 02\n42 0F 80\n");
  const Arguments job{"--chip", "adv7282a-m", "--script", script, "--time",
                      "50us",   "--vcd",      "--level",  level};
  const Run run(job);
  REQUIRE(run.result.status == 0);
  CHECK(Run(job).file("wave.vcd") == run.file("wave.vcd"));

  // Both are reduced to the addresses, bytes and refusals that went over the bus.
  std::string decoded;
  const std::string annotations =
      run_command({"sigrok-cli", "-i", run.path("wave.vcd"), "-I", "vcd:downsample=100000", "-P",
                   "i2c:scl=SCLK:sda=SDATA", "-A", "i2c=addr-data"})
          .output;
  std::istringstream lines(annotations);
  bool reading = false;
  for (std::string line; std::getline(lines, line);) {
    std::smatch match;
    if (std::regex_search(line, match, std::regex("(Address|Data) (write|read): (..)"))) {
      reading = match[2] == "read";
      if (!reading || match[1] == "Data")
        decoded += fmt::format("0x{:02x} ", std::stoi(match[3], nullptr, 16));
    } else if (!reading && line.find("NACK") != std::string::npos) {
      decoded += "NACK ";
    }
  }
  std::string logged;
  std::istringstream log(run.file("i2c.log"));
  for (std::string line; std::getline(log, line);) {
    const std::string transfer = line.substr(0, line.find("ACK") + 3);
    const std::regex item("0x..|NACK");
    for (std::sregex_iterator i(transfer.begin(), transfer.end(), item), end; i != end; ++i)
      logged += i->str() + " ";
  }
  CHECK(decoded == logged);
  CHECK(decoded == "0x21 0x0a 0x5a 0x21 0x0a 0x5a 0x00 0x36 0x2b NACK 0x21 0x0f 0x80 NACK ");
}

TEST_CASE("command: with no picture, the findings name the write that cures it") {
  const auto [chip, text, id, cure] =
      GENERATE(table<const char*, const char*, const char*, const char*>({
          {"adv7282a-m", "40 0F 20", "POWERED-DOWN", "w2@0x20 0x0f 0x00"},
          {"adv7282a-m", "88 00 80", "CSI-TX-OFF", "w2@0x44 0x00 0x00"},
          {"adv7282a-m", "40 00 03", "WRONG-INPUT", "w2@0x20 0x00 0x00"},
          {"adv7281", "40 03 4C", "PIXELS-TRISTATED", "w2@0x20 0x03 0x0c"},
          {"adv7281", "40 1D C0", "LLC-TRISTATED", "w2@0x20 0x1d 0x40"},
          {"adv7281", "40 02 54", "STANDARD-MISMATCH", "w2@0x20 0x02 0x04"},
      }));
  CAPTURE(id);
  const TempDir folder;
  const Arguments job{"--chip",   chip,   "--ain1",   "pattern:bars",
                      "--script", "cvbs", "--script", folder.write("fault", text)};
  const Run broken(job + Arguments{"--time", "130ms"});
  CHECK(broken.result.status == 0);
  CHECK_THAT(broken.finding(id), Contains(cure));
  CHECK_THAT(broken.result.output, Contains(fmt::format("warning[{}]", id)));
  CHECK(broken.finding("RUN-NO-FRAMES").empty() == !broken.report()["frames"].empty());

  const Run cured(job +
                  Arguments{"--script", folder.write("cure", cure), "--frames", "1", "--quiet"});
  CHECK(cured.result.status == 0);
  CHECK(cured.result.output.empty());
}

TEST_CASE("command: --frames gives up after 5 s, and says why") {
  const TempDir folder;
  const Run run({"--chip", "adv7281-ma", "--alsb", "0", "--script",
                 folder.write("script", "42 0F 00\n88 00 00\n")});
  CHECK(run.result.status == 1);
  CHECK(run.report()["sim_time_s"].get<double>() == Approx(5.01).margin(0.001));
  CHECK_THAT(run.finding("RUN-TIMEOUT"), Contains("0 of 3 frames"));
  CHECK_THAT(run.finding("WRONG-ALSB"), Contains("strap ALSB high"));
  CHECK_THAT(run.finding("CSI-MAP-UNSET"), Contains("0xfe 0x88"));
}

TEST_CASE("command: silence never locks, so it gives free-run frames and an error") {
  const TempDir folder;
  const Run run({"--chip", "adv7281", "--ain1",
                 folder.write("silence.s16", std::string(4000, '\0')), "--rate", "10e6"});
  CHECK(run.result.status == 1);
  CHECK(run.report()["frames"].size() > 120);
  CHECK_THAT(run.finding("RUN-TIMEOUT"), Contains("did not lock"));
  CHECK_FALSE(run.finding("NO-SIGNAL").empty());
}

TEST_CASE("command: what silicon does in normal use is no error, and a failed expectation is") {
  const TempDir folder;
  const Arguments job{"--chip", "adv7282a", "--frames", "1", "--script"};
  const Run normal(
      job + Arguments{folder.write("normal", "42 0F 80\ndelay 10\n56 17 02\nexpect 42 11 43\n"),
                      "--script", "free-run"});
  CHECK(normal.result.status == 0);
  CHECK_THAT(normal.result.output, !Contains("warning"));
  const Run failed(
      job + Arguments{"free-run", "--script", folder.write("failing", "\nexpect 40 11 42\n")});
  CHECK(failed.result.status == 1);
  CHECK_THAT(failed.finding("SCRIPT-EXPECT"), Contains("failing:2"));
}

TEST_CASE("command: --unplug and --plug show in the status") {
  const TempDir folder;
  const std::string script = folder.write(
      "script", "poll 40 10 01 mask 01\npoll 40 10 00 mask 01\npoll 40 10 01 mask 01\n");
  const Run run({"--chip", "adv7281", "--ain1", "pattern:bars", "--unplug", "100ms", "--plug",
                 "0.2s", "--script", "cvbs", "--script", script, "--time", "0"});
  CHECK(run.result.status == 0);
  CHECK(run.report()["sim_time_s"].get<double>() == Approx(0.24).margin(0.02));
}
