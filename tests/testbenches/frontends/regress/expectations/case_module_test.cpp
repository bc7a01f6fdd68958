#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>

#include "advsim/testbenches/frontends/regress/expectations/goldens.hpp"
#include "advsim/testbenches/frontends/regress/expectations/run_module.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::scenario;
using advsim::test::read_file;
using Catch::Contains;
using Catch::StartsWith;

namespace {

const std::string small_board = "version: 1\nchip: adv7480\nmode: 64x16\naudio: none\ntime: 60ms\n";
const std::string small_bars = small_board + "hdmi: pattern:bars\n";

/// A folder of scenarios, whose cases it runs as a regression would.
struct Suite : test::TempDir {
  std::vector<std::string> folders;
  int runs = 0;  ///< Each gets a new folder.

  std::vector<Scenario> cases(const std::string& name) const {
    return parse_scenarios(read_file(path(name)), path(name));
  }

  /// For each case, "passed" or "failed" and all else that it says.
  std::string run(const std::string& name, CaseOptions options = {}) {
    std::string told;
    for (const Scenario& scenario : cases(name)) {
      options.out = folders.emplace_back(path(fmt::format("out{}", runs++)));
      std::fflush(nullptr);
      if (const pid_t child = fork(); child != 0) {
        int status = -1;
        waitpid(child, &status, 0);
        REQUIRE(status == 0);
        told += read_file(path("told"));
        continue;
      }
      std::ofstream(path("told")) << outcome_of(scenario, options);
      _exit(0);
    }
    return told;
  }

  std::string note_goldens(const std::string& name) {
    CaseOptions options;
    options.update_goldens = true;
    return run(name, options);
  }

  static std::string outcome_of(const Scenario& scenario, const CaseOptions& options) {
    try {
      const Judgement got = bench_runner().run(scenario, options);
      return fmt::format("{} why({}) warnings({}) unused({})\n", got.passed ? "passed" : "failed",
                         got.why, fmt::join(got.warnings, "|"), fmt::join(got.unused_waivers, "|"));
    } catch (const std::exception& error) {
      return std::string("refused ") + error.what();
    }
  }
};

}  // namespace

TEST_CASE("a strict case fails on a warning that it neither waives nor expects") {
  Suite suite;
  const std::string warns = small_bars + "events: {at: 60ms, fault: ecc-single}\n";
  CaseOptions strictly;
  strictly.strict = true;
  suite.write("a.yaml", warns);
  const std::string listed = "warnings(warning[CSI2-ECC-CORRECTED] @ ";
  CHECK_THAT(suite.run("a.yaml"), StartsWith("passed why() " + listed));
  CHECK_THAT(suite.run("a.yaml", strictly),
             StartsWith("failed why(error[CSI2-ECC-CORRECTED]") && Contains(listed));
  suite.write("a.yaml", warns + "strict: true");
  CHECK_THAT(suite.run("a.yaml"), StartsWith("failed") && Contains(listed));
  suite.write("a.yaml", warns + "waive: [CSI2-ECC-*, NO-SYNC]");
  CHECK(suite.run("a.yaml", strictly) == "passed why() warnings() unused(NO-SYNC)\n");
  suite.write("a.yaml", warns + "expect: {finding: CSI2-ECC-CORRECTED}");
  CHECK(suite.run("a.yaml", strictly) == "passed why() warnings() unused()\n");
}

TEST_CASE("checking a case gives the files that it reads, or the line of one that is missing") {
  Suite suite;
  suite.write("a.yaml",
              small_bars + "script: [hdmi-rgb888, more.txt]\nexpect: {picture: good.png}\n");
  const auto check = [&] { return bench_runner().check(suite.cases("a.yaml").at(0)); };
  CHECK_THROWS_WITH(check(), Contains("a.yaml:7: ") && Contains("more.txt"));
  suite.write("more.txt", "delay 1\n");
  CHECK_THROWS_AS(check(), MissingGolden);
  CHECK_THROWS_WITH(check(), Contains("a.yaml:8: good.png: there is no such picture"));
  suite.write("good.png", "no picture");
  CHECK_THROWS_WITH(check(), Contains("a.yaml:8: good.png"));
  std::filesystem::remove(suite.path("good.png"));
  suite.note_goldens("a.yaml");
  update_goldens(suite.folders);
  CHECK(check() == std::vector<std::string>{"good.png", "more.txt"});
}

TEST_CASE("goldens are made and updated, and nothing else in the scenario changes") {
  Suite suite;
  const auto text = [](const std::string& first, const std::string& second) {
    return small_board +
           "# sha256: 0, caf\xE9\r\nseed: 0\r\nmatrix:\r\n\tp: [{p: a, hdmi: pattern:bars, sum: " +
           first + "}, {p: b, hdmi: pattern:white, sum: '" + second +
           "'}]\r\n\tlevel: [tlm, word]\r\n" +
           "expect:\r\n- sha256: $sum\r\n- picture: gold/$p.png\r\n- {picture: part.$p.png, area: "
           "20x4+30+2}";
  };
  suite.write("a.yaml", text("0", "0"));
  CHECK_THAT(suite.note_goldens("a.yaml"), !Contains("failed") && !Contains("refused"));
  CHECK(read_file(suite.path("a.yaml")) == text("0", "0"));
  const std::vector<std::string> lines = update_goldens(suite.folders);
  REQUIRE(lines.size() == 6);
  const auto hash_in = [](const std::string& line) { return line.substr(line.size() - 64); };
  CHECK(read_file(suite.path("a.yaml")) == text(hash_in(lines[0]), hash_in(lines[1])));
  CHECK_THAT(suite.run("a.yaml"), !Contains("failed") && !Contains("refused"));

  const std::string bars = read_file(suite.path("gold/a.png"));
  suite.write("gold/a.png", read_file(suite.path("gold/b.png")));
  suite.folders.clear();
  suite.note_goldens("a.yaml");
  CHECK(update_goldens(suite.folders).size() == 1);
  CHECK(read_file(suite.path("gold/a.png")) == bars);
}

TEST_CASE(
    "a golden is not updated if cases disagree, it is an input, or the scenario has moved on") {
  Suite suite;
  suite.write("a.yaml", small_bars + "expect: {picture: kept.png}");
  suite.note_goldens("a.yaml");
  update_goldens(suite.folders);
  const std::string kept = read_file(suite.path("kept.png"));
  suite.folders.clear();

  const std::string two = "matrix: {hdmi: [pattern:bars, pattern:white]}\n";
  const auto [body, later, cause] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {two + "expect: {sha256: 0}", "", "disagree about the hash"},
      {two + "expect: {picture: kept.png}", "", "disagree about"},
      {"hdmi: kept.png\nexpect: [sha256: 0, {picture: kept.png, area: 8x8+0+0}]", "",
       "kept.png is also an input"},
      {"hdmi: pattern:white\nexpect: [picture: kept.png, sha256: 0]", "seed: 2\n",
       "the file has changed"},
  }));
  suite.write("a.yaml", small_board + body);
  CHECK_THAT(suite.note_goldens("a.yaml"), !Contains("failed") && !Contains("refused"));
  suite.write("a.yaml", small_board + later + body);
  CHECK_THROWS_WITH(update_goldens(suite.folders), Contains("a.yaml:7: ") && Contains(cause));
  CHECK(read_file(suite.path("a.yaml")) == small_board + later + body);
  CHECK(read_file(suite.path("kept.png")) == kept);
}

TEST_CASE("a case that fails, or whose frame is stale, makes no golden") {
  Suite suite;
  suite.write("a.yaml", small_bars + "expect: [picture: new.png, frames: 0]");
  suite.write(
      "b.yaml",
      small_bars + "events: {at: 60ms, pin: RESET 0}\nexpect: [picture: new.png, sha256: 0]");
  CHECK_THAT(suite.note_goldens("a.yaml"), StartsWith("failed"));
  CHECK_THAT(suite.note_goldens("b.yaml"), StartsWith("failed") && Contains("no fresh frame"));
  CHECK(update_goldens(suite.folders).empty());
  CHECK(!std::filesystem::exists(suite.path("new.png")));
}
