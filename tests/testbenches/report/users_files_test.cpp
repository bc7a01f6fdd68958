#include <fmt/core.h>

#include <array>
#include <catch2/catch.hpp>
#include <random>

#include "tests/testbenches/report/user_folder.hpp"

namespace advsim::test {
namespace {

namespace fs = std::filesystem;

/// Every command that writes. {in} is a picture, {dir} a folder, {file} a file's name, and
/// case.yaml a scenario.
constexpr std::array writing_commands{
    "run --chip adv7480 --hdmi {in} --mode 64x16 --frames 1 --track --out {dir}",
    "run --chip adv7281 --ain1 {in} --time 2ms --vcd --keep-frames 1 --out {dir}",
    "exec --chip adv7281 --ain1 {in} --time 1ms --out {dir} -- true",
    "tmds --hdmi {in} --mode 64x16 --frames 40 --out {file}",
    "regress case.yaml --out {dir}",
};

constexpr std::array places{".", "a", "b", "door"};  // The last is a link to a.
constexpr std::array tempting_names{"wave.vcd",      "audio.wav", "audio-2.wav", "csi2.trk",
                                    "coverage.json", "last.png",  "report.json", "report.html",
                                    "video.raw",     "i2c.log",   "junit.xml",   "index.html",
                                    "x.tmds",        "notes.txt"};

/// A user who makes files and links, and runs commands among them.
class RandomUser {
 public:
  explicit RandomUser(unsigned seed) : random_(seed) {
    fs::create_directory(folder_.path("a"));
    fs::create_directory(folder_.path("b"));
    fs::create_directory_symlink("a", folder_.path("door"));
    folder_.write_picture("p.png");
    folder_.write("case.yaml", "version: 1\nchip: adv7281\nain1: p.png\ntime: 1ms\n");
    for (const char* name : {"door", "p.png", "case.yaml"}) mine_[name] = folder_.state_of(name);
  }

  /// A file, a link or a hard link, in place of whatever had the name; or one of those less.
  void change_a_file() {
    const std::string name = fmt::format("{}/{}", places.at(below(3)), pick(tempting_names));
    const std::string path = folder_.path(name);
    fs::remove(path);
    mine_.erase(name);
    switch (below(4)) {
      case 0: fs::create_symlink(folder_.path("p.png"), path); break;
      case 1: fs::create_hard_link(folder_.path("p.png"), path); break;
      case 2: folder_.write_picture(name, static_cast<std::uint8_t>(below(256))); break;
      default: return;
    }
    mine_[name] = folder_.state_of(name);
  }

  /// Returns its status.
  int run_a_command() {
    std::string input = fmt::format("{}/last.png", pick(places));
    if (!fs::exists(folder_.path(input)) || below(2) == 0) input = "p.png";
    const std::string file =
        below(4) == 0
            ? input
            : fmt::format("{}/{}", pick(places), below(2) == 0 ? "x.tmds" : pick(tempting_names));
    std::string command =
        "\"$0\" " + fmt::format(fmt::runtime(pick(writing_commands)), fmt::arg("in", input),
                                fmt::arg("dir", pick(places)), fmt::arg("file", file));
    if (below(3) == 0) {
      const char* signal = pick(std::array{"INT", "TERM", "HUP", "KILL"});
      command =
          fmt::format("timeout --preserve-status -s {} 0.{:03} {}", signal, 1 + below(40), command);
    }
    std::map<std::string, std::string> kept = mine_;
    kept[input] = folder_.state_of(input);
    const CommandResult result = folder_.shell(command);
    CAPTURE(command, result.output);
    for (const auto& [name, state] : kept) {
      INFO(name);
      REQUIRE(folder_.state_of(name) == state);
    }
    return result.status;
  }

 private:
  std::size_t below(std::size_t limit) { return random_() % limit; }
  template <class List>
  const char* pick(const List& list) {
    return list.at(below(list.size()));
  }

  std::mt19937 random_;
  UserFolder folder_;
  std::map<std::string, std::string> mine_;
};

TEST_CASE("no command changes a user's file or its own input, interrupted or not") {
  int whole = 0;
  int refused = 0;
  int interrupted = 0;
  for (unsigned seed = 1; seed <= 16; ++seed) {
    CAPTURE(seed);
    RandomUser user(seed);
    for (int step = 0; step < 10; ++step) {
      if (step % 2 == 1) user.change_a_file();
      const int status = user.run_a_command();
      whole += status == 0 ? 1 : 0;
      refused += status == 2 ? 1 : 0;
      interrupted += status > 128 ? 1 : 0;
    }
  }
  // Commands that all failed at once would change nothing either.
  CHECK(whole >= 30);
  CHECK(refused >= 10);
  CHECK(interrupted >= 3);
}

}  // namespace
}  // namespace advsim::test
