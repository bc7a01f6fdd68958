#include <catch2/catch.hpp>
#include <fstream>

#include "advsim/testbenches/frontends/regress/command.hpp"
#include "tests/testbenches/frontends/regress/workspace.hpp"

using advsim::test::CommandResult;
using advsim::test::read_file;
using advsim::test::Workspace;
using Catch::Contains;

TEST_CASE("a strict regression fails on a warning, and so does the command that repeats it") {
  const Workspace work;
  work.scenario("a.yaml", "chip: adv7281\ntime: 15ms");
  CHECK(work.regress("a.yaml --out out").status == 0);
  CHECK(work.regress("a.yaml --strict --out out").status == 1);
  CHECK_THAT(work.junit("//failure"), Contains("RUN-NO-FRAMES"));
  CHECK(work.shell(work.junit("substring-after(//failure, 'repeat: ')")).status == 1);
}

TEST_CASE("a runner's warnings and reasons reach the totals, JUnit and the index of a merge") {
  namespace scenario = advsim::scenario;
  const Workspace work;
  work.quick("a.yaml");
  const scenario::Runner runner{
      [](const scenario::Scenario&, const scenario::CaseOptions& options) {
        std::ofstream(options.out + "/coverage.json")
            << R"({"format": 1, "runs": 1, "chips": {}, "rules": {}})";
        return scenario::Judgement{false, "no picture\nNO-SYNC", {"ONE <b>", "TWO"}};
      },
      [](const scenario::Scenario&) { return std::vector<std::string>(); }};
  REQUIRE(advsim::regress::run_command({work.path("a.yaml"), "--out", work.path("one")}, runner) ==
          1);
  CHECK_THAT(work.regress("--merge one --out out").output,
             Contains("    ONE <b>\n") && Contains("1 failed, 2 warnings;"));
  CHECK(work.junit("//testcase/system-out") == "ONE <b>\nTWO\n");
  CHECK(work.junit("//failure/@message") == "no picture");
  CHECK_THAT(work.junit("//failure"), Contains("\nNO-SYNC\n"));
  CHECK_THAT(read_file(work.path("out/index.html")),
             Contains("2 warnings") && Contains("ONE &#60;b&#62;") && Contains("NO-SYNC"));
}

TEST_CASE("a regression closes with its slowest cases, idle waivers and failures") {
  const Workspace work;
  work.quick("s/a.yaml", "waive: NO-SYNC\nmatrix: {seed: 1..2}");
  work.hanging("s/b.yaml", "timeout: 100ms");
  const std::string output = work.regress("s --out out").output;
  CHECK_THAT(output,
             Contains("Waivers that matched nothing:\n    s/a.yaml: NO-SYNC, in 2 of 2 cases\n"
                      "Failures:\n    timeout   s/b.yaml: b\n2 passed, 1 failed"));
  work.shell(R"sh(sed -i '/"index": 1/,/}/s/"seconds": .*/"seconds": 999,/' out/regress.json)sh");
  CHECK_THAT(work.regress("--merge out --out again").output,
             Contains("Slowest:\n     999.0 s  s/a.yaml: a [seed=2]\n"));
}

TEST_CASE("coverage below the threshold is a failure") {
  const Workspace work;
  work.quick("a.yaml");
  CHECK(work.regress("a.yaml --min-coverage 0.5 --out one").status == 0);
  CHECK(work.regress("a.yaml --out one").status == 0);
  CHECK(work.regress("--merge one --min-coverage 90% --out out").status == 1);
  CHECK_THAT(work.junit("//testcase[@name='coverage']/failure"),
             Contains("adv7281: ") && Contains("--min-coverage is 90%"));
  work.quick("a.yaml", "skip: for now");
  CHECK(work.regress("a.yaml --min-coverage 0.5 --out out").status == 1);
}

TEST_CASE("JUnit names a class for each file, in a package for its folder") {
  const Workspace work;
  work.quick("s/v1.2/lock.pal.yaml");
  for (const std::string path : {"s", "./s/", "\"$(pwd -P)/s\""}) {
    work.regress(path + " --out out");
    CHECK(work.junit("//testcase/@classname") == "s.v1_2.lock_pal");
    CHECK(work.junit("//testcase/@file") == "s/v1.2/lock.pal.yaml");
  }
}
