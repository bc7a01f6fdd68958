#include <sys/inotify.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <catch2/catch.hpp>
#include <csignal>
#include <map>
#include <set>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/report/ownership.hpp"
#include "advsim/testbenches/report/results.hpp"
#include "tests/support/files.hpp"

namespace advsim::command {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;
using Contents = std::map<std::string, std::size_t>;

/// A hash of each file, hidden ones included.
Contents contents_of(const std::string& folder) {
  Contents contents;
  for (const auto& entry : fs::directory_iterator(folder)) {
    contents[entry.path().filename()] =
        entry.is_directory() ? 0 : std::hash<std::string>()(test::read_file(entry.path()));
  }
  return contents;
}

/// Gives every kind of file something that depends on `run`.
void fill_and_finish(Results& results, std::uint8_t run) {
  results.add(Frame{run, 64, 16, "uyvy422", false, 0, std::vector<std::uint8_t>(2048, run)});
  for (const int rate : {48'000, 44'100}) results.add(AudioBlock{0, rate, 2, {run << 24, 0}});
  results.add(AncillaryPacket{0, {run}});
  results.i2c_log() << int{run} << '\n';
  results.folder().open("i2c.trk") << int{run};
  results.log_cec({{0, CecFrame{run}}}, {});
  results.set_measurements({}, {}, {run, {}, {}});
  results.finish(run, {});
}

void whole_run(const std::string& folder, std::uint8_t run) {
  Results results(folder, "adv7480");
  fill_and_finish(results, run);
}

/// While it lasts, no file grows past `bytes`.
class SizeLimit {
 public:
  explicit SizeLimit(rlim_t bytes) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit limit{bytes, before_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  ~SizeLimit() {
    setrlimit(RLIMIT_FSIZE, &before_);
    std::signal(SIGXFSZ, handler_);
  }

 private:
  void (*handler_)(int);
  rlimit before_{};
};

TEST_CASE("results: whichever file meets a full disk, the last run's stay as they were") {
  const test::TempDir temp;
  const std::string out = temp.path("out");
  whole_run(out, 1);
  const Contents before = contents_of(out);
  REQUIRE(before.size() == 11);
  for (const auto& file : before) {
    const std::string& name = file.first;
    CAPTURE(name);
    const auto fail = [&] {
      Results results(out, "adv7480");
      std::optional<SizeLimit> limit;
      if (name == "video.raw" || name == "i2c.log") {  // These are open already.
        limit.emplace(100'000);
        if (name == "i2c.log") results.i2c_log() << std::string(99'999, 'x');
        for (int i = 0; name == "video.raw" && i < 48; ++i)
          results.add(Frame{0, 64, 16, "uyvy422", false, 0, std::vector<std::uint8_t>(2048)});
      } else {
        fs::create_symlink("/dev/full", results.folder().partial_path(name));
      }
      fill_and_finish(results, 2);
    };
    CHECK_THROWS_WITH(fail(), Contains(name + ": cannot write"));
    CHECK(contents_of(out) == before);
  }
}

TEST_CASE(
    "results: killed at any step of their replacement, they are one run's, and show if whole") {
  const test::TempDir temp;
  const std::string out = temp.path("out");
  {
    Results results(out, "adv7480");
    for (const char* name : {"audio-9.wav", "wave.vcd"}) results.folder().open(name) << "no more";
    fill_and_finish(results, 1);
  }
  std::set<std::string> old;
  for (const auto& file : contents_of(out)) old.insert(file.first);
  const std::size_t old_count = old.size();
  for (const char* mine : {"notes.txt", "audio-02.wav", "audio-1.wav"})
    temp.write(std::string("out/") + mine, "not a result");

  const int watch = inotify_init1(IN_NONBLOCK);
  REQUIRE(inotify_add_watch(watch, out.c_str(), IN_DELETE | IN_MOVED_TO | IN_MODIFY) >= 0);
  whole_run(out, 2);
  alignas(inotify_event) std::array<char, 1 << 14> events{};
  const ssize_t size = read(watch, events.data(), events.size());
  close(watch);

  std::set<std::string> fresh;
  bool journal = false;
  for (ssize_t at = 0; at < size;) {
    const auto* event = reinterpret_cast<const inotify_event*>(&events[at]);
    at += static_cast<ssize_t>(sizeof(inotify_event) + event->len);
    if ((event->mask & IN_ISDIR) != 0) continue;
    const std::string name = event->name;
    CAPTURE(name);
    REQUIRE(event->mask != IN_MODIFY);
    if (name == FileList::journal_name) {
      journal = event->mask == IN_MOVED_TO;
      continue;
    }
    CHECK(journal);
    event->mask == IN_DELETE ? void(old.erase(name)) : void(fresh.insert(name));
    CHECK((old.empty() || fresh.empty()));
    CHECK(old.count("report.json") == 0);
    if (old.count("report.html") != 0) CHECK(old.size() == old_count - 1);
    if (fresh.count("report.html") != 0) CHECK(fresh.size() >= 10);
    if (fresh.count("report.json") != 0) CHECK(fresh.size() == 11);
  }
  CHECK(fresh.size() == 11);
  CHECK(contents_of(out).size() == 11 + 3);
}

TEST_CASE("results: a second run into the folder is refused, and harms nothing") {
  const test::TempDir temp;
  whole_run(temp.path("alone"), 1);
  {
    Results first(temp.path("out"), "adv7480");
    const test::CommandResult second =
        test::run_command({ADVSIM_PROGRAM, "run", "--chip", "adv7281", "--out", temp.path("out")});
    CHECK(second.status == 2);
    CHECK_THAT(second.output, Contains("another run is writing there"));
    CHECK_THROWS_AS(OutputFolder(temp.path("out")), InputError);
    fill_and_finish(first, 1);
  }
  CHECK(contents_of(temp.path("out")) == contents_of(temp.path("alone")));
}

TEST_CASE("results: a run that a signal ends leaves the last ones, and nothing for the next") {
  const test::TempDir temp;
  const std::string out = temp.path("out");
  whole_run(out, 1);
  const Contents before = contents_of(out);
  const int signal = GENERATE(SIGTERM, SIGHUP, SIGKILL);
  constexpr const char* script = R"(
    "$0" run --chip adv7281 --vcd --track --time 1000s --out "$1" &
    while kill -0 $! && ! [ -s "$1/.advsim-partial/video.raw" ]; do sleep 0.01; done
    kill -$2 $!; wait $!)";
  CHECK(
      test::run_command({"sh", "-c", script, ADVSIM_PROGRAM, out, std::to_string(signal)}).status ==
      128 + signal);
  Contents after = contents_of(out);
  CHECK(after.erase(".advsim-partial") == (signal == SIGKILL ? 1 : 0));
  CHECK(after == before);
  whole_run(out, 1);
  CHECK(contents_of(out) == before);
}

}  // namespace
}  // namespace advsim::command
