#include <catch2/catch.hpp>
#include <filesystem>

#include "tests/testbenches/frontends/cli/program.hpp"

namespace advsim::test {
namespace {

/// The program is $0.
CommandResult shell_in(const TempDir& folder, const std::string& commands) {
  return run_command(
      {"sh", "-c", "cd \"$1\" || exit; " + commands, advsim_path(), folder.path("")});
}

TEST_CASE("command: a full standard output is a failure of every command") {
  const TempDir folder;
  folder.write("a.yaml", "version: 1\nchip: adv7281\ntime: 1ms\n");
  for (const std::string command :
       {"--version", "--help", "run --chip adv7281 --time 1ms --out o", "coverage o",
        "coverage --json o", "exec --help", "linux --help", "regress a.yaml --list",
        "regress a.yaml --out r", "conformance --chip adv7281 --timing", "regs --chip adv7281",
        "options", "pinout --chip adv7281", "edid", "rom --chip adv7281 --script cvbs",
        "tmds --hdmi pattern:bars --mode 64x16 --out a.tmds"}) {
    CAPTURE(command);
    CHECK(shell_in(folder, "\"$0\" " + command).status == 0);
    const CommandResult full = shell_in(folder, "\"$0\" " + command + " >/dev/full");
    CHECK(full.status == 2);
    CHECK_THAT(full.output, Catch::Contains("cannot write"));
  }
}

TEST_CASE("command: under nohup, a run outlives SIGHUP") {
  const bool nohup = GENERATE(false, true);
  const std::string command = GENERATE("run", "exec");
  CAPTURE(nohup, command);
  const TempDir folder;
  const std::string job = std::string(nohup ? "nohup" : "env --default-signal=HUP") + " \"$0\" " +
                          command +
                          " --chip adv7281 --ain1 in.s16 --rate 27MHz --time 200ms --out o" +
                          (command == "exec" ? " -- true" : "");
  // The signal comes in mid-run, since the run waits for the rest of its input.
  const CommandResult result = shell_in(folder, "mkfifo in.s16; " + job + R"( &
    exec 3>in.s16; head -c 4000000 /dev/zero >&3; kill -HUP $!; head -c 4000000 /dev/zero >&3
    exec 3>&-; wait $!)");
  CHECK(result.status == (nohup ? 0 : 129));
  CHECK(std::filesystem::exists(folder.path("o/report.json")) == nohup);
}

}  // namespace
}  // namespace advsim::test
