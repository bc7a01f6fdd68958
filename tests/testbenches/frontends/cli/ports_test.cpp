// The ADV7480's MHL, HDCP, SPI, CEC and pixel ports, through the command.

#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/testbenches/frontends/cli/program.hpp"

using namespace advsim::test;
using Catch::Contains;

namespace {

std::string sigrok_reads(const Run& run, const std::string& decoder, const std::string& rows,
                         const std::string& picoseconds_a_sample) {
  return run_command({"sigrok-cli", "-i", run.path("wave.vcd"), "-I",
                      "vcd:compress=20000:downsample=" + picoseconds_a_sample, "-P", decoder, "-A",
                      rows})
      .output;
}

}  // namespace

TEST_CASE("command: encrypted video and sound equal the clear ones, past frame 256") {
  const std::string link = GENERATE("--hdmi", "--mhl");
  CAPTURE(link);
  const Arguments job{"--chip", "adv7480", link,     "pattern:moving",
                      "--mode", "128x64",  "--time", "900ms"};
  const Run clear(job);
  const TempDir folder;
  const std::string is_encrypted = folder.write("script", "poll E0 71 20 mask 20\n");
  const Arguments scripts{"--script", link.substr(2) + "-rgb888", "--script", is_encrypted};
  const Run encrypted(job + scripts + Arguments{"--hdcp"});
  CHECK(encrypted.result.status == 0);
  CHECK(encrypted.finding("SOURCE-HDCP-RI").empty());
  CHECK(clear.report()["frames"].size() > 600);
  // The poll makes the encrypted run the longer.
  for (const auto& [name, header] : {std::pair{"video.raw", 0}, {"audio.wav", 200}}) {
    const std::string expected = clear.file(name).substr(header);
    REQUIRE(expected.size() > 100'000);
    CHECK((encrypted.file(name).substr(header, expected.size()) == expected));
  }
}

TEST_CASE("command: frames count from authentication, and a second MHL connection is explained") {
  const Arguments job{"--chip", "adv7480", "--mode", "128x64"};
  const Arguments hdmi = job + Arguments{"--hdmi", "pattern:bars"};
  CHECK(Run(hdmi + Arguments{"--hdcp"}).report()["sim_time_s"] >
        Run(hdmi).report()["sim_time_s"].get<double>() + 0.09);

  const Run replugged(job + Arguments{"--mhl", "pattern:bars", "--unplug", "700ms", "--plug",
                                      "710ms", "--time", "900ms"});
  CHECK_THAT(replugged.result.output, Contains("[MHL-") && Contains("w2@0x78"));
}

TEST_CASE("command: a wrong key gives snow and a finding, and then the picture again") {
  const Arguments job{"--chip", "adv7480", "--hdmi", "pattern:bars",
                      "--mode", "128x64",  "--time", "700ms"};
  const Run clear(job);
  const Run spoilt(job + Arguments{"--hdcp", "wrong-key=400ms"});
  CHECK_FALSE(spoilt.finding("SOURCE-HDCP-RI").empty());
  CHECK((spoilt.file("video.raw") != clear.file("video.raw")));
  CHECK((spoilt.file("last.png") == clear.file("last.png")));
}

TEST_CASE("command: MHL comes up with the host on SPI, and sigrok reads the frames") {
  const int mode = GENERATE(0, 3);
  const Arguments job{"--chip", "adv7480", "--mhl",  "pattern:bars",
                      "--mode", "128x64",  "--time", "150ms"};
  const Run i2c(job);
  const Run spi(job + Arguments{"--spi", std::to_string(mode), "--vcd"});
  CHECK(spi.result.status == 0);
  CHECK((spi.file("last.png") == i2c.file("last.png")));
  CHECK(spi.report()["frames"].back()["width"] == 128);

  const std::string transfers = sigrok_reads(
      spi,
      fmt::format("spi:cs=SPI_CS:clk=SPI_SCLK:mosi=SPI_MOSI:cpol={}:cpha={}", mode / 2, mode % 2),
      "spi=mosi-transfer", "10000");
  int writes = 0;
  const nlohmann::json report = spi.report();
  for (const nlohmann::json& record : report["i2c"]) {
    if (record["address"] != 0x78 || !record["read"].empty()) continue;
    ++writes;
    CHECK_THAT(transfers,
               Contains(fmt::format(" {:02X}\n",
                                    fmt::join(record["write"].get<std::vector<int>>(), " "))));
  }
  CHECK(writes > 3);
}

TEST_CASE("command: a script and the CEC peer exchange frames, and sigrok reads both") {
  const TempDir folder;
  const std::string script = folder.write("script",
                                          "E0 00 40\nE0 FA 82\nw5@0x41 0x27 0x10 0xF0 0x0F 1\n"
                                          "poll E0 99 08 mask 08\nexpect 82 16 8F\n"
                                          "w4@0x41 0x00 0x04 0x90 0x01\nw3@0x41 0x10 3 1\n"
                                          "poll E0 99 01 mask 01\n");
  const Run run({"--chip", "adv7480", "--script", script, "--cec-peer", "4", "--cec-send",
                 "60ms=40:8f", "--time", "10ms", "--vcd"});
  CHECK(run.result.status == 0);
  CHECK_THAT(run.file("cec.log"), Contains("40:8f  sent") && Contains("04:90:01  received"));
  CHECK_THAT(sigrok_reads(run, "cec:cec=CEC", "cec=frames", "10000000"),
             Contains("40:8f") && Contains("04:90:01"));
}

TEST_CASE("command: the pixel port gives HDMI's picture as CSI-2 does, and takes it back") {
  const auto [mode, size] =
      GENERATE(table<std::string, std::string>({{"576i", "720x576"}, {"1080i50", "1920x1080"}}));
  CAPTURE(mode);
  const TempDir folder;
  const std::string video = folder.path("card.y4m");
  // Without 0 and 255, which the pixel port keeps for its timing codes.
  const std::string card = "testsrc2=s=" + size + ",format=yuv422p,limiter=1:254";
  REQUIRE(run_command({"ffmpeg", "-v", "error", "-f", "lavfi", "-i", card, "-frames", "1",
                       "-pix_fmt", "yuv422p", video})
              .status == 0);
  const Arguments job{"--chip", "adv7480", "--mode", mode, "--frames", "2", "--loop"};
  const Arguments hdmi = job + Arguments{"--hdmi", video, "--hdmi-format", "ycbcr422"};
  const Run csi2(hdmi);
  const Run out(hdmi + Arguments{"--video-port", "pixel"});
  const Run in(job + Arguments{"--pixel-in", video, "--ddr"});
  CHECK(out.result.status == 0);
  CHECK(in.result.status == 0);
  CHECK(out.report()["frames"].back()["interlaced"] == true);
  CHECK((out.file("last.png") == csi2.file("last.png")));
  CHECK((in.file("last.png") == csi2.file("last.png")));
}

TEST_CASE("command: a pixel-port source with HDMI's script is told what to route") {
  const Run run({"--chip", "adv7480", "--pixel-in", "pattern:bars", "--script", "hdmi-rgb888",
                 "--time", "100ms"});
  CHECK_THAT(run.result.output, Contains("pixel port is not routed") && !Contains("NO-5V"));
}

TEST_CASE("example: an ADV7281 and an ADV7480 carry hacktv's picture to CSI-2") {
  const TempDir folder;
  const std::string video = folder.path("video.mkv");
  const std::string signal = folder.path("pal.s16");
  REQUIRE(run_command({"ffmpeg", "-v", "error", "-f", "lavfi", "-i",
                       "pal75bars=s=720x576:r=25:d=0.3", "-c:v", "ffv1", video})
              .status == 0);
  REQUIRE(run_command({"hacktv", "-m", "pal", "-s", "27000000", "-t", "int16", "-o",
                       "file:" + signal, video})
              .status == 0);
  const std::string png = folder.path("out.png");
  REQUIRE(run_command({TWO_CHIP_EXAMPLE, signal, png, "27MHz"}).status == 0);

  const std::string raw = folder.path("out.rgb");
  REQUIRE(
      run_command({"ffmpeg", "-v", "error", "-i", png, "-f", "rawvideo", "-pix_fmt", "rgb24", raw})
          .status == 0);
  const std::string rgb = read_file(raw);
  REQUIRE(rgb.size() == 720 * 576 * 3);
  const std::array<int, 6> bars{6, 3, 2, 5, 4, 1};  // Yellow to blue, with R, G and B as bits.
  for (std::size_t bar = 0; bar < bars.size(); ++bar) {
    for (std::size_t colour = 0; colour < 3; ++colour) {
      CAPTURE(bar, colour);
      const auto value = static_cast<unsigned char>(rgb[(720 * 288 + 135 + 90 * bar) * 3 + colour]);
      CHECK(value == Approx(191 * (bars[bar] >> (2 - colour) & 1)).margin(8));
    }
  }
}
