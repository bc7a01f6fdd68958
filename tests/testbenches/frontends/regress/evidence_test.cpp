#include <unistd.h>

#include <catch2/catch.hpp>
#include <csignal>
#include <cstdio>

#include "advsim/testbenches/frontends/regress/command.hpp"
#include "tests/testbenches/frontends/regress/workspace.hpp"

using advsim::test::CommandResult;
using advsim::test::read_file;
using advsim::test::Workspace;
using Catch::Contains;

namespace {

/// Runs the command in the background as $command, until the case of that number has begun.
std::string until_case(int number, const std::string& command) {
  return command + " & command=$!\nbegun() { compgen -G '*/.advsim*/*/cases/000" +
         std::to_string(number) + "*/output.log' >/dev/null; }\nawait begun\n";
}

}  // namespace

TEST_CASE("SIGTERM keeps the finished cases, and is one failure") {
  const Workspace work;
  work.quick("s/a.yaml");
  work.hanging("s/b.yaml");
  work.quick("s/c.yaml");
  CHECK(
      work.shell(until_case(2, "$advsim regress s -j 1 --out out") + "kill $command; wait $command")
          .status == 143);
  CHECK(work.junit("concat(/*/@tests, /*/@failures, /*/@skipped, //failure/@type)") == "412lost");
  CHECK_THAT(work.listing("out/cases"), Contains("0001-a/report.html"));
  CHECK_THAT(read_file(work.path("out/cases/0002-b/output.log")), Contains("interrupted"));
  CHECK(work.regress("s --rerun out --list").output == "s/b.yaml: b\ns/c.yaml: c\n");
}

TEST_CASE("a regression under nohup outlasts a hang-up") {
  const Workspace work;
  work.hanging("a.yaml");
  // Of two pending signals, the lower number is taken first.
  CHECK(work.shell(until_case(1, "nohup $advsim regress a.yaml --out out") +
                   "kill -s HUP $command; kill $command; wait $command")
            .status == 143);
  CHECK_THAT(work.junit("//failure/@message"), Contains("signal 15"));
}

TEST_CASE("an interrupted shard is one lost failure in the merge") {
  const std::string signal = GENERATE("TERM", "KILL");
  const Workspace work;
  work.quick("s/a.yaml", "matrix: {seed: 1..3}");
  work.hanging("s/b.yaml");
  REQUIRE(work.regress("s/a.yaml --out out").status == 0);
  REQUIRE(work.regress("s --shard 1/2 --out one").status == 0);
  work.shell(until_case(4, "$advsim regress s -j 1 --shard 2/2 --out two") + "kill -s " + signal +
             " $command; wait");
  CHECK(work.regress("--merge one two --out out").status == 1);
  CHECK(work.junit("concat(/*/@failures, //testcase[failure/@type='lost']/@name)") == "1shard 2/2");
  CHECK(work.junit("count(//testcase[not(failure|skipped)])") == (signal == "TERM" ? "3" : "2"));
  CHECK(work.regress("--merge two --out out").status == 1);
}

TEST_CASE("the log of a case that timed out says so, and holds its findings") {
  const Workspace work;
  work.scenario(
      "a.yaml",
      "chip: adv7281\nain2: pattern:bars\nscript: cvbs\nrate: 27M\ntime: 1000s\ntimeout: 2s");
  CHECK(work.regress("a.yaml --out out").status == 1);
  CHECK_THAT(read_file(work.path("out/cases/0001-a/output.log")),
             Contains("time limit of 2 s") && Contains("OPTION-NO-EFFECT"));
}

TEST_CASE("a case that times out is asked to end, so that it can print what it has found") {
  namespace scenario = advsim::scenario;
  const Workspace work;
  work.quick("a.yaml", "timeout: 1s");
  const scenario::Runner runner{
      [](const scenario::Scenario&, const scenario::CaseOptions&) {
        sigset_t signals;
        sigemptyset(&signals);
        sigaddset(&signals, SIGTERM);
        sigprocmask(SIG_BLOCK, &signals, nullptr);
        sigwaitinfo(&signals, nullptr);
        std::puts("found so far");
        return scenario::Judgement{true, ""};
      },
      [](const scenario::Scenario&) { return std::vector<std::string>(); }};
  CHECK(advsim::regress::run_command({work.path("a.yaml"), "--out", work.path("out")}, runner) ==
        1);
  CHECK(read_file(work.path("out/cases/0001-a/output.log")) ==
        "found so far\nadvsim: stopped at its time limit of 1 s\n");
}

TEST_CASE("a signal before the first case leaves no old pass") {
  namespace scenario = advsim::scenario;
  const Workspace work;
  work.quick("a.yaml");
  REQUIRE(work.regress("a.yaml --out out").status == 0);
  std::signal(SIGTERM, SIG_DFL);  // The case's process would inherit Catch's handler.
  const scenario::Runner runner{[](const scenario::Scenario&, const scenario::CaseOptions&) {
                                  pause();
                                  return scenario::Judgement();
                                },
                                [](const scenario::Scenario&) {
                                  kill(getppid(),
                                       SIGTERM);  // A check runs in a child of this test.
                                  return std::vector<std::string>();
                                }};
  CHECK(advsim::regress::run_command({work.path("a.yaml"), "--out", work.path("out")}, runner) ==
        143);
  CHECK(work.junit("concat(//failure/@type, /*/@skipped)") == "lost1");
}

TEST_CASE("shards that ran different scripts, or not all strictly, do not merge") {
  const Workspace work;
  work.quick("s/a.yaml", "script: a.txt");
  work.quick("s/b.yaml");
  work.write("s/a.txt", "i2cset -y 1 0x20 0x0a 0x10\n");
  work.regress("s --shard 1/2 --out one");
  work.shell("cp -r s elsewhere; $advsim regress elsewhere --shard 2/2 --out two");
  CHECK(work.regress("--merge one two --out out").status == 0);
  work.regress("s --shard 2/2 --strict --out two");
  CHECK_THAT(work.regress("--merge one two --out out").output, Contains("--strict"));
  work.write("s/a.txt", "i2cset -y 1 0x20 0x0a 0x20\n");
  work.regress("s --shard 2/2 --out two");
  const CommandResult result = work.regress("--merge one two --out out");
  CHECK(result.status == 2);
  CHECK_THAT(result.output, Contains("s/a.txt was not the same for both"));
}

TEST_CASE("a user's file where a result may go stops a regression before it runs") {
  const std::string name = GENERATE("junit.xml", "index.html", "coverage.json", "regress.json",
                                    "cases/0001-a/report.json");
  const bool had_regression = GENERATE(false, true);
  CAPTURE(name, had_regression);
  const Workspace work;
  work.quick("a.yaml");
  work.quick("b.yaml");
  if (had_regression) REQUIRE(work.regress("b.yaml --out out").status == 0);
  work.shell("mkdir -p out/cases/0001-a; echo mine >out/" + name + "; cp -r out before");
  const CommandResult result = work.regress("a.yaml --out out");
  CHECK(result.status == 2);
  CHECK_THAT(result.output, Contains("out/" + name) && !Contains("passed"));
  CHECK(work.shell("diff -r before out").status == 0);
}

TEST_CASE("a regression does not replace results that it reads") {
  const Workspace work;
  work.scenario("a.yaml", "chip: adv7281\nframes: 1");
  REQUIRE(work.regress("a.yaml --out out").status == 0);
  work.shell("ln -s out/cases/0001-a/last.png link.png; cp -r out before");
  for (const std::string use : {"ain1: out/cases/0001-a/last.png", "ain1: link.png"}) {
    work.quick("b.yaml", use);
    const CommandResult result = work.regress("b.yaml --out out");
    CHECK(result.status == 2);
    CHECK_THAT(result.output, Contains("this is an input"));
    CHECK(work.shell("diff -r before out").status == 0);
  }
}

TEST_CASE("the shards and coverage of version 0.1 still open, merge and are replaced") {
  const Workspace work;
  work.copy_fixture("release_0.1");
  CHECK(work.regress("--merge shard-1 shard-2 --out out").status == 1);
  CHECK(work.junit("concat(/*/@tests, /*/@failures, //testcase[failure]/@name)") == "31wrong");
  CHECK_THAT(work.shell("$advsim coverage shard-1 shard-2").output, Contains("3 runs"));
  CHECK(work.shell("$advsim coverage --json shard-[12] | cmp - out/coverage.json").status == 0);
  CHECK(work.regress("suite --rerun shard-1 --list").output == "suite/wrong.yaml: wrong\n");

  CHECK(work.regress("suite --shard 2/2 --out shard-2").status == 0);
  CHECK(work.regress("--merge shard-1 shard-2 --out out").status == 1);
  CHECK(work.junit("concat(/*/@tests, /*/@failures)") == "31");
}
