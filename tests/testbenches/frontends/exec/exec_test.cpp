#include <sys/stat.h>

#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "advsim/testbenches/frontends/exec/i2c_dev.hpp"
#include "tests/support/files.hpp"

using namespace advsim::test;
using Catch::Contains;
using Catch::StartsWith;
namespace fs = std::filesystem;

namespace {

using Words = std::vector<std::string>;

CommandResult exec(const std::string& chip, const Words& options, const Words& program,
                   const std::string& advsim = ADVSIM_PROGRAM) {
  // i2c-tools is in sbin.
  Words words{"env",    std::string("PATH=") + std::getenv("PATH") + ":/usr/sbin:/sbin",
              advsim,   "exec",
              "--chip", chip};
  words.insert(words.end(), options.begin(), options.end());
  words.emplace_back("--");
  words.insert(words.end(), program.begin(), program.end());
  return run_command(words);
}

CommandResult shell(const std::string& chip, const Words& options, const std::string& script) {
  return exec(chip, options, {"sh", "-ec", script});
}

nlohmann::json report_in(const TempDir& folder) {
  return nlohmann::json::parse(read_file(folder.path("out/report.json")));
}

}  // namespace

TEST_CASE("i2c-tools work on an ADV728x under exec, with one chip for a whole script") {
  const CommandResult result = shell("adv7282a-m", {},
                                     R"(
    i2cdetect -l
    i2cset -y 0 0x20 0xfe 0x88
    i2cset -y 0 0x20 0xfd 0x84
    i2cdetect -y 0
    i2cset -y 0 0x20 0x0a 0x5a
    echo get $(i2cget -y 0 0x20 0x11) $(i2cget -y 0 0x20 0x0a)
    i2cdump -y 0 0x20 b
    i2ctransfer -y 0 w3@0x20 0xe1 0x11 0x22 w1@0x20 0xe1 r3
    ! i2ctransfer -y 0 r1@0x21)");
  CHECK(result.status == 0);
  CHECK_THAT(result.output, StartsWith("i2c-0\ti2c") && Contains("advsim adv7282a-m"));
  CHECK_THAT(result.output, Contains("\n20: 20 -- --") && Contains("\n40: -- -- 42 -- 44 --"));
  CHECK_THAT(result.output, Contains("get 0x43 0x5a\n"));
  CHECK_THAT(result.output, Contains("\n00: 0e c8 04 4c 35 00 00 7f 80 00 5a"));
  CHECK_THAT(result.output, Contains("0x11 0x22 0x80\n") && Contains("No such device or address"));
  CHECK_THAT(result.output, !Contains("warning["));
}

TEST_CASE("i2c-tools work on an ADV7480 under exec") {
  const CommandResult result = shell("adv7480", {},
                                     R"(
    i2cset -y 0 0x70 0xf2 0x01
    i2cset -y 0 0x70 0xfd 0x94
    i2cdetect -y 0 0x48 0x77
    echo get $(i2cget -y 0 0x4a 0x00) $(i2cget -y 0 0x70 0xdf w)
    i2cdump -y 0 0x70 i
    i2ctransfer -y 0 w1@0x70 0xdf r2)");
  CHECK(result.status == 0);
  CHECK_THAT(result.output, Contains("-- 4a --") && Contains("\n70: 70 --"));
  CHECK_THAT(result.output, Contains("get 0x84 0x4321\n") && Contains("\n00: 32 76"));
  CHECK_THAT(result.output, Contains("0x21 0x43\n"));
}

TEST_CASE("a C program meets Linux's i2c-dev and simulated time under exec") {
  const std::string part = GENERATE("files", "transfers", "smbus", "clocks", "threads");
  const CommandResult result = exec("adv7282a-m", {}, {PROBE_PROGRAM, part});
  INFO(part << '\n' << result.output);
  CHECK(result.status == 0);
}

TEST_CASE("SMBus's PEC gives CRC-8's published check value") {
  CHECK(advsim::command::smbus_pec({'1', '2', '3', '4', '5', '6', '7', '8', '9'}) == 0xF4);
}

TEST_CASE("a script that polls for lock gets a picture under exec, and the same files twice") {
  const auto capture = [](const TempDir& folder) {
    return shell("adv7281",
                 {"--ain1", "pattern:bars", "--frames", "1", "--out", folder.path("out")},
                 R"(
      for write in "0x0f 0" "0x00 0" "0x0e 0x80" "0x9c 0xff" "0x0e 0" "0x52 0xcd" \
                   "0x80 0x51 0x51 0x68 i" "0x03 0x0c" "0x1d 0x40"; do
        i2cset -y 0 0x20 $write
      done
      until [ $(($(i2cget -y 0 0x20 0x10) & 1)) = 1 ]; do sleep 0.02; done)");
  };
  const TempDir first;
  const TempDir second;
  const CommandResult result = capture(first);
  CHECK(result.status == 0);
  CHECK_THAT(result.output, !Contains("warning[") && !Contains("error["));
  capture(second);
  for (const std::string name : {"out/i2c.log", "out/report.json", "out/video.raw"}) {
    CHECK((read_file(first.path(name)) == read_file(second.path(name))));
  }
  CHECK_THAT(read_file(first.path("out/i2c.log")), Contains("IN_LOCK=0") && Contains("IN_LOCK=1"));
  CHECK(report_in(first)["frames"].back()["height"] == 576);
  CHECK(fs::exists(first.path("out/last.png")));
}

TEST_CASE("two runs of a script on an ADV7480 give one log under exec, and the chip's diagnosis") {
  const TempDir folders[2];
  for (const TempDir& folder : folders) {
    const CommandResult result =
        shell("adv7480", {"--out", folder.path("out")},
              "i2cset -y 0 0x70 0xff 0xff; sleep 7; i2cdump -y 0 0x70 b | tail -1; exit 3");
    CHECK(result.status == 3);
    CHECK_THAT(result.output, Contains("POWERED-DOWN") && !Contains("I2C-TOO-EARLY"));
  }
  CHECK(read_file(folders[0].path("out/i2c.log")) == read_file(folders[1].path("out/i2c.log")));
  const nlohmann::json report = report_in(folders[0]);
  CHECK(report["i2c"].size() == 257);
  CHECK(report["i2c"][1]["time_s"].get<double>() == Approx(7.0102).margin(1e-4));
}

TEST_CASE("exec runs a script only if given one, and straps ALSB low unless told") {
  const std::string power = "i2cget -y 0 0x20 0x0f";
  CHECK(shell("adv7281", {}, power).output == "0x20\n");
  CHECK(shell("adv7281", {"--script", "free-run"}, power).output == "0x00\n");
  CHECK(shell("adv7281", {"--alsb", "1"}, "i2cget -y 0 0x21 0x0f").output == "0x20\n");

  const TempDir folder;
  const std::string script = folder.write("reset.txt", R"(
    w2@0x20 0x0e 0x20
    pin reset 0
    delay 5
    pin reset 1
    delay 5)");
  shell("adv7281", {"--script", script, "--time", "1ms", "--out", folder.path("out")}, power);
  CHECK_THAT(read_file(folder.path("out/i2c.log")), Contains("PWRDWN=1"));
  CHECK(report_in(folder)["sim_time_s"].get<double>() == Approx(0.0213).margin(1e-4));
}

TEST_CASE("exec gives the statuses that a shell gives") {
  const TempDir folder;
  CHECK(shell("adv7281", {}, "exit 7").status == 7);
  CHECK(shell("adv7281", {}, "kill -TERM $$").status == 143);
  CHECK(shell("adv7281", {}, "trap 'exit 9' TERM; kill -TERM $PPID; while :; do :; done").status ==
        9);
  CHECK(exec("adv7281", {}, {"no-such-program"}).status == 127);
  const std::string script = folder.write("script", "exit 5\n");
  CHECK(exec("adv7281", {}, {script}).status == 126);
  chmod(script.c_str(), 0700);
  CHECK(exec("adv7281", {}, {script}).status == 5);
  folder.write("script", "#!/no/such/interpreter\n");
  CHECK(exec("adv7281", {}, {script}).status == 127);

  const CommandResult linked_statically = exec("adv7281", {}, {"ldconfig", "--version"});
  CHECK(linked_statically.status == 126);
  CHECK_THAT(linked_statically.output, Contains("statically linked"));

  CHECK(exec("adv7281", {}, {}).status == 2);
  CHECK(exec("adv7281", {"--vcd"}, {"true"}).status == 2);
  CHECK(exec("adv7281", {"--time", "1ms", "--frames", "1"}, {"true"}).status == 2);
  CHECK_THAT(run_command({ADVSIM_PROGRAM, "exec", "--help"}).output, Contains("/dev/i2c-0"));
}

TEST_CASE("exec's socket is private and is removed, and its own files stay its own") {
  const TempDir folder;
  const CommandResult result = shell("adv7281", {"--out", folder.path("out")}, R"(
    stat -c '%a %n' "$ADVSIM_EXEC_FOLDER"
    test -S "$ADVSIM_EXEC_FOLDER/socket"
    ls -l /proc/$$/fd/
    kill -KILL $$)");
  CHECK(result.status == 137);
  REQUIRE_THAT(result.output, StartsWith("700 /"));
  CHECK_FALSE(fs::exists(result.output.substr(4, result.output.find('\n') - 4)));
  CHECK_THAT(result.output, !Contains("video.raw"));
}

TEST_CASE("exec finds its library under a path that LD_PRELOAD cannot hold") {
  const TempDir folder;
  const fs::path root = folder.path("a b:c");
  fs::create_directories(root / "lib/advsim");
  fs::copy(ADVSIM_PROGRAM, root / "advsim");
  const Words program{"i2cget", "-y", "0", "0x20", "0x11"};
  CHECK_THAT(exec("adv7281", {}, program, root / "advsim").output, Contains("is missing"));
  fs::copy(PRELOAD_LIBRARY, root / "lib/advsim");
  CHECK(exec("adv7281", {}, program, root / "advsim").output == "0x42\n");
}

TEST_CASE("under exec, a fatal finding or a failed program fails the run and its page") {
  const TempDir folder;
  const std::string reset = "i2cset -y 0 0x20 0x0f 0x80 || true";
  CHECK(shell("adv7281", {}, reset).status == 0);
  CHECK(shell("adv7281", {"--fatal", "SOFT-RESET"}, reset).status == 1);
  CHECK(shell("adv7281", {"--out", folder.path("out")}, "exit 3").status == 3);
  CHECK_THAT(read_file(folder.path("out/report.html")), Contains("Failed") && !Contains("Passed"));
}

TEST_CASE("an interrupted exec leaves no results") {
  const TempDir folder;
  const CommandResult result =
      shell("adv7281", {"--out", folder.path("out")}, "kill -TERM $PPID; while :; do :; done");
  CHECK(result.status == 128 + 15);
  CHECK_FALSE(fs::exists(folder.path("out/report.json")));
}
