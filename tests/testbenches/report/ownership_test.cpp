#include "advsim/testbenches/report/ownership.hpp"

#include <catch2/catch.hpp>
#include <chrono>
#include <csignal>

#include "advsim/testbenches/report/output_folder.hpp"
#include "tests/testbenches/report/user_folder.hpp"

namespace advsim::command {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;
using test::UserFolder;

constexpr const char* brief_run = "advsim run --chip adv7281 --time 1ms -q ";
constexpr const char* brief_tmds = "advsim tmds --mode 64x16 --frames 1 ";

void check_refused(const UserFolder& folder, const std::string& command, const std::string& why) {
  CAPTURE(command);
  const auto before = folder.states();
  const test::CommandResult result = folder.shell(command);
  CHECK(result.status == 2);
  CHECK_THAT(result.output, Contains(why));
  CHECK(folder.states() == before);
}

void copy_release_folder(const std::string& to) {
  fs::copy(RELEASE_FOLDER, to);
  REQUIRE(fs::exists(to + "/wave.vcd"));
}

TEST_CASE("ownership: a user's file with a result's name stops the run before it starts") {
  const std::string name = GENERATE("wave.vcd", "audio.wav", "audio-2.wav", "csi2.trk",
                                    "coverage.json", "report.json", ".advsim-moving");
  const std::string earlier = GENERATE("none", "this version's", "the release's");
  CAPTURE(name, earlier);
  const UserFolder folder;
  if (earlier == "the release's") copy_release_folder(folder.path("o"));
  if (earlier == "this version's")
    REQUIRE(folder.shell(std::string(brief_run) + "--vcd --out o").status == 0);
  fs::create_directories(folder.path("o"));
  folder.write("o/" + name, "mine");
  // Without its report, none of the release's files can be told from a user's.
  const std::string blamed = earlier == "the release's" && name == "report.json" ? "" : name;
  const std::string why = blamed + ": advsim did not write this";
  check_refused(folder, "cd o; advsim run --chip adv7281 --time 1000s --out .", why);
  check_refused(folder, "advsim exec --chip adv7281 --out o -- touch ran", why);
}

TEST_CASE("ownership: an edit that keeps a result's size makes it the user's") {
  const UserFolder folder;
  REQUIRE(folder.shell(std::string(brief_run) + "--vcd --out o").status == 0);
  std::string wave = test::read_file(folder.path("o/wave.vcd"));
  wave[wave.size() / 2] ^= 1;
  folder.write("o/wave.vcd", wave);
  check_refused(folder, std::string(brief_run) + "--out o", "wave.vcd: advsim did not write");
}

TEST_CASE("ownership: an earlier run's files go, in a copy too, and the release's") {
  const UserFolder folder;
  copy_release_folder(folder.path("released"));
  REQUIRE(folder.shell(std::string(brief_run) + "--vcd --track --out a && cp -r a copy").status ==
          0);
  for (const std::string out : {"released", "copy"}) {
    CAPTURE(out);
    folder.write(out + "/notes.txt", "mine");
    CHECK(folder.shell(brief_run + ("--out " + out)).status == 0);
    CHECK(folder.shell("LC_ALL=C ls -A " + out).output ==
          "coverage.json\ni2c.log\nnotes.txt\nreport.html\nreport.json\nvideo.raw\n");
  }
}

TEST_CASE("ownership: a waveform that is newer than the release's report is the user's") {
  const UserFolder folder;
  copy_release_folder(folder.path("o"));
  const std::string wave = folder.path("o/wave.vcd");
  fs::last_write_time(wave, fs::last_write_time(wave) + std::chrono::minutes(1));
  check_refused(folder, std::string(brief_run) + "--out o", "wave.vcd: advsim did not write");
}

TEST_CASE("ownership: after a kill while the files moved, the journal says whose they are") {
  const UserFolder folder;
  REQUIRE(folder.shell(std::string(brief_run) + "--vcd --out o && rm o/report.*").status == 0);
  check_refused(folder, std::string(brief_run) + "--out o", "advsim did not write");
  FileList list;
  for (const fs::path& file : fs::directory_iterator(folder.path("o"))) list.add(file);
  folder.write(std::string("o/") + FileList::journal_name, list.text());
  CHECK(folder.shell(std::string(brief_run) + "--out o").status == 0);
  CHECK(folder.state_of("o/wave.vcd") == "nothing");
  CHECK(folder.state_of(std::string("o/") + FileList::journal_name) == "nothing");
}

TEST_CASE("ownership: a file that appears during the run is neither replaced nor removed") {
  const UserFolder folder;
  const std::string exec = "advsim exec --chip adv7281 -q --out ";
  CHECK(folder.shell(exec + "a -- sh -c 'echo mine > a/wave.vcd'").status == 0);
  CHECK(folder.shell(exec + "b -- sh -c 'echo mine > b/i2c.log'").status == 2);
  CHECK(folder.shell("cat a/wave.vcd b/*").output == "mine\nmine\n");
}

TEST_CASE("ownership: no input is replaced, by whatever link it is reached") {
  const UserFolder folder;
  REQUIRE(folder
              .shell("advsim run --chip adv7480 --hdmi pattern:bars --mode 64x16 -q --out o && "
                     "ln -s o/last.png soft.png && ln o/last.png hard.png && ln -s o door")
              .status == 0);
  for (const std::string input : {"o/last.png", "soft.png", "hard.png", "door/last.png"}) {
    check_refused(folder, brief_run + ("--out o --ain1 " + input), input + ": is an input");
    check_refused(folder, "advsim exec --chip adv7480 --out door --hdmi " + input + " -- true",
                  input + ": is an input");
    check_refused(folder, brief_tmds + ("--out o/last.png --hdmi " + input), "is an input");
    check_refused(folder, brief_tmds + ("--hdmi o/last.png --out " + input), "is an input");
  }
  fs::create_directory(folder.path("o/.advsim-partial"));
  folder.write_picture("o/.advsim-partial/last.png");
  check_refused(folder, std::string(brief_run) + "--out o --ain1 o/.advsim-partial/last.png",
                "is an input");
}

TEST_CASE("ownership: advsim tmds replaces a capture, through a link too, and nothing else") {
  const UserFolder folder;
  const std::string bars = std::string(brief_tmds) + "--hdmi pattern:bars --out ";
  folder.write("notes.tmds", "a user's notes on captures");
  check_refused(folder, bars + "notes.tmds", "notes.tmds: advsim did not write");
  check_refused(folder, bars + "missing/a.tmds", "no such folder");
  check_refused(folder, "ulimit -f 1; " + bars + "a.tmds", "advsim: a.tmds: cannot write");

  REQUIRE(folder.shell("ln -s a.tmds link && " + bars + "bars.tmds").status == 0);
  for (const std::string mode : {"64x16", "vga", "480i", "576i", "vga --hdmi-format dvi"}) {
    CAPTURE(mode);
    CHECK(folder.shell("advsim tmds --hdmi pattern:ramp --frames 1 --out link --mode " + mode)
              .status == 0);
    CHECK(folder.state_of("a.tmds") != folder.state_of("bars.tmds"));
    CHECK(folder.shell(bars + "link").status == 0);
    CHECK(folder.state_of("a.tmds") == folder.state_of("bars.tmds"));
  }
  CHECK(folder.state_of("link") == "link to a.tmds");
  CHECK(folder.shell(bars + "/dev/fd/3 3>&1 >/dev/null | cmp - bars.tmds").status == 0);
}

TEST_CASE("ownership: an interrupted advsim tmds leaves the name as it was") {
  const int signal = GENERATE(SIGTERM, SIGKILL);
  const bool had_one = GENERATE(false, true);
  const UserFolder folder;
  const std::string whole = std::string(brief_tmds) + "--hdmi pattern:bars --out a.tmds";
  if (had_one) REQUIRE(folder.shell(whole).status == 0);
  const std::string before = folder.state_of("a.tmds");
  CHECK(folder
            .shell(R"("$0" tmds --hdmi pattern:bars --frames 100 --out a.tmds &
              while kill -0 $! && ! [ -s .advsim-partial-a.tmds/a.tmds ]; do sleep 0.01; done
              kill -)" +
                   std::to_string(signal) + " $!; wait $!")
            .status == 128 + signal);
  CHECK(folder.state_of("a.tmds") == before);
  CHECK(folder.state_of(".advsim-partial-a.tmds") == (signal == SIGKILL ? "folder" : "nothing"));
  CHECK(folder.shell(whole + " >/dev/null && ls -A").output == "a.tmds\n");
}

}  // namespace
}  // namespace advsim::command
