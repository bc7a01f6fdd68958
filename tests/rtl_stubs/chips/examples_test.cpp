#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <sstream>

#include "advsim/stimuli/host/i2c/master.hpp"
#include "advsim/stimuli/host/script/builtins.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

std::string passing(const std::vector<std::string>& command) {
  const CommandResult result = run_command(command);
  INFO(result.output);
  REQUIRE(result.status == 0);
  CHECK_THAT(result.output, !Catch::Contains("warning["));
  return result.output;
}

std::string run_example(const std::string& name, const std::string& rom, const TempDir& folder) {
  return passing({PROGRAMS "/test_" + name, "+rom=" RTL_STUBS "/soc/roms/" + rom + ".hex",
                  "+video=" + folder.path("frame.raw"), "+audio=" + folder.path("audio.txt")});
}

void require_frame_of_run(const TempDir& folder, std::size_t size) {
  const std::string frame = read_file(folder.path("frame.raw"));
  REQUIRE(frame.size() == size);
  const std::size_t at = read_file(folder.path("run/video.raw")).find(frame);
  REQUIRE(at != std::string::npos);
  CHECK(at % size == 0);
}

/// A register write by `advsim run`'s master: when its value acts, and how long it all takes.
struct WriteTimes : I2cTarget {
  Time acts = 0;
  Time lasts = 0;

  WriteTimes() {
    I2cMaster master;
    master.begin(0, I2cTransfer{I2cMessage::write(0x20, {0, 0})});
    while (master.busy()) master.advance_to(lasts = master.next_event(), {this});
  }
  bool select(Time, std::uint8_t) override { return true; }
  bool write(Time now, std::uint8_t) override { return (acts = now) != 0; }
  std::uint8_t read(Time) override { return 0; }
  void stop(Time) override {}
};

// The decoder's loops remember when they were started, to a code's difference in the picture. So
// `advsim run` gets the ROM's script with each write put off until the RTL's master made it.
std::string script_in_step(Part part, const std::string& example_output) {
  const WriteTimes write;
  Time now = microseconds(10'100);  // The end of the power-up.
  std::string script;
  std::istringstream lines(builtin_script_text("cvbs", {part}).value());
  std::size_t at = 0;
  for (std::string line; std::getline(lines, line);) {
    at = example_output.find("acted ", at);
    REQUIRE(at != std::string::npos);
    const Time start = std::stoll(example_output.substr(at += 6)) - write.acts;
    REQUIRE(start >= now);
    script += fmt::format("delay {:.6f} us\n{}\n", to_seconds(start - now) * 1e6, line);
    now = start + write.lasts;
  }
  return script;
}

void check_analog_example(const std::string& name, Part part) {
  const TempDir folder;
  const std::string chip(part_info(part).name);
  const std::string script = script_in_step(part, run_example(name, chip + "-cvbs", folder));
  passing({ADVSIM, "run", "--chip", chip, "--ain1", "pattern:bars", "--frames", "2", "--script",
           folder.write("script.txt", script), "--out", folder.path("run")});
  require_frame_of_run(folder, 720 * 576 * 2);
}

}  // namespace

TEST_CASE("The SystemVerilog BT.656 example captures advsim run's frame") {
  check_analog_example("capture_bt656", Part::adv7282a);
}

TEST_CASE("The SystemVerilog CSI-2 example captures advsim run's frame") {
  check_analog_example("capture_csi2", Part::adv7282a_m);
}

TEST_CASE("The SystemVerilog HDMI example captures advsim run's frame and sound") {
  const TempDir folder;
  run_example("capture_hdmi", "adv7480-hdmi-rgb888-4lane", folder);
  passing({ADVSIM, "run", "--chip", "adv7480", "--hdmi", "pattern:bars", "--mode", "64x16",
           "--script", "hdmi-rgb888-4lane", "--time", "60ms", "--out", folder.path("run")});
  require_frame_of_run(folder, 64 * 16 * 3);

  std::string pcm;
  std::istringstream samples(read_file(folder.path("audio.txt")));
  for (int sample = 0; samples >> sample;) {
    for (const int shift : {0, 8, 16}) pcm += static_cast<char>(sample >> shift);
  }
  REQUIRE(pcm.size() >= 96 * 3);
  CHECK(read_file(folder.path("run/audio.wav")).find(pcm) != std::string::npos);
}

TEST_CASE("A SystemVerilog bench with --out gets the files of advsim run at its $finish") {
  const TempDir folder;
  const std::string program = PROGRAMS "/test_capture_hdmi";
  const std::string rom = RTL_STUBS "/soc/roms/adv7480-hdmi-rgb888-4lane.hex";
  passing({program, "+rom=" + rom, "+video=" + folder.path("frame.raw"),
           "+audio=" + folder.path("audio.txt"), "+advsim=--track --out " + folder.path("run")});
  require_frame_of_run(folder, 64 * 16 * 3);
  CHECK_THAT(read_file(folder.path("run/i2c.log")), Catch::Contains("CSI4_EN=1"));
  for (const char* file : {"report.html", "coverage.json", "audio.wav", "csi2.trk", "hdmi.trk"})
    CHECK_FALSE(read_file(folder.path("run/") + file).empty());
}
