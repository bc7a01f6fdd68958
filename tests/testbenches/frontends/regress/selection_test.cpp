#include <catch2/catch.hpp>

#include "tests/testbenches/frontends/regress/workspace.hpp"

using advsim::test::CommandResult;
using advsim::test::read_file;
using advsim::test::Workspace;
using Catch::Contains;

namespace {

const std::string misread = "expect: {register: IDENT, is: 0x99}";

}  // namespace

TEST_CASE("a scenario that is linked into two folders runs in each") {
  const Workspace work;
  work.quick("common.yaml", "script: board.txt\nexpect: {register: user.0x0A, is: 0x10}");
  const CommandResult result = work.shell(R"sh(mkdir -p s/{a,b}; ln -s .. s/a/loop
ln -s ../../common.yaml s/a; ln -s ../../common.yaml s/b
echo 'i2cset -y 1 0x20 0x0a 0x10' >s/a/board.txt; echo 'i2cset -y 1 0x20 0x0a 0x20' >s/b/board.txt
$advsim regress s s/b ./s/a/common.yaml --out out)sh");
  CHECK(result.status == 1);
  CHECK(work.junit("concat(/*/@tests, /*/@failures, //testcase[failure]/@file)") ==
        "21s/b/common.yaml");
}

TEST_CASE("a path, filter or tag that gives no case is refused, and the last results stay") {
  const Workspace work;
  work.quick("s/a.yaml", "tags: smoke");
  REQUIRE(work.shell("mkdir -p empty/deeper; $advsim regress s --out out").status == 0);
  const std::string before = read_file(work.path("out/regress.json"));
  for (const auto& [words, cause] : std::vector<std::pair<std::string, std::string>>{
           {"s empty", "there is no .yaml or .yml file in empty"},
           {"s typo", "typo: cannot open: No such file"},
           {"typo.yaml", "typo.yaml: cannot open"},
           {"--merge typo", "typo: no regression"},
           {"s --filter a.yaml --filter typo", "--filter: no case matches 'typo'"},
           {"s --tag smoke --tag typo", "--tag: no case matches 'typo'"},
           {"s --exclude typo", "--exclude: no case matches 'typo'"},
           {"s --exclude-tag smoke", "no case matches"},
           {"s --rerun out", "no case failed in out"},
           {"s --min-coverage 101", "not a percentage"},
           {"s --min-coverage 5 --shard 1/2", "give --min-coverage to --merge"}}) {
    CAPTURE(words);
    const CommandResult result = work.regress(words + " --out out");
    CHECK(result.status == 2);
    CHECK_THAT(result.output, Contains(cause));
    CHECK(read_file(work.path("out/regress.json")) == before);
  }
}

TEST_CASE("tags and exclusions choose cases") {
  const Workspace work;
  work.quick("s/a.yaml", "tags: [smoke, slow]");
  work.quick("s/b.yaml", "tags: smoke");
  work.quick("s/c.yaml");
  CHECK(work.regress("s --list --tag SMOKE").output == "s/a.yaml: a\ns/b.yaml: b\n");
  CHECK(work.regress("s --list --tag smoke --exclude-tag slow").output == "s/b.yaml: b\n");
  CHECK(work.regress("s --list --exclude 'b.y*'").output == "s/a.yaml: a\ns/c.yaml: c\n");
}

TEST_CASE("listing finds a missing script or picture, and leaves a pipe alone") {
  const Workspace work;
  work.quick("s/a.yaml", "script: absent.txt\nmatrix: {seed: 1..2}");
  work.hanging("s/b.yaml");
  work.quick("s/c.yaml", "script: absent.txt\nskip: not written yet");
  work.quick("s/d.yaml", "expect: {picture: absent.png}");
  const CommandResult result = work.regress("s --list");
  CHECK(result.status == 2);
  CHECK_THAT(result.output, Catch::StartsWith("s/b.yaml: b\ns/c.yaml: c\n"
                                              "advsim: s/a.yaml:4: absent.txt: no such file\n"
                                              "advsim: s/d.yaml:4: absent.png"));
}

TEST_CASE("a skip and an expected failure are no failures, and no passes") {
  const Workspace work;
  work.quick("s/a.yaml", "skip: no <board>\n" + misread);
  work.quick("s/b.yaml", "expected-failure: old silicon\n" + misread);
  const CommandResult result = work.regress("s --out out");
  CHECK(result.status == 0);
  CHECK_THAT(result.output, Contains("0 passed, 0 failed, 1 failed as expected, 1 skipped"));
  CHECK(work.junit("concat(/*/@skipped, //testcase[1]/skipped/@message)") == "2no <board>");
  CHECK_THAT(work.junit("//testcase[2]/skipped"), Contains("old silicon") && Contains("got 0x42"));
  CHECK_THAT(read_file(work.path("out/index.html")), Contains("1 skipped, 1 failed as expected"));
}

TEST_CASE("a pass, a timeout and a bad input are not the failure that was expected") {
  const Workspace work;
  work.quick("s/a.yaml", "expected-failure: known");
  work.hanging("s/b.yaml", "expected-failure: known\ntimeout: 100ms");
  work.quick("s/c.yaml", "expected-failure: known\nscript: absent.txt");
  CHECK(work.regress("s --out out").status == 2);
  CHECK(work.junit("concat(/*/@failures, //testcase[2]/*/@type, //testcase[3]/*/@type)") ==
        "3timeoutbad-input");
  CHECK_THAT(work.junit("//testcase[1]/failure/@message"), Contains("it passed, but"));
}

TEST_CASE("a regression stops at the first failure, and a rerun takes what did not pass") {
  const Workspace work;
  work.quick("s/a.yaml");
  work.quick("s/b.yaml", misread);
  work.quick("s/c.yaml", "matrix: {seed: 1..2}");
  const CommandResult result = work.regress("s -j 1 --fail-fast --out out");
  CHECK(result.status == 1);
  CHECK_THAT(result.output, Contains("1 passed, 1 failed, 2 not run"));
  CHECK(work.shell("ls out/cases").output == "0001-a\n0002-b\n");
  CHECK(work.regress("s --rerun out --list").output ==
        "s/b.yaml: b\ns/c.yaml: c [seed=1]\ns/c.yaml: c [seed=2]\n");
  CHECK_THAT(work.regress("s --rerun out --out out").output, Contains("this is an input"));
  CHECK(work.regress("./s --rerun out --out again").status == 1);
  CHECK(work.junit("concat(/*/@tests, /*/@failures)", "again") == "31");
}

TEST_CASE("a rerun takes the cases of a lost shard, and of a file that could not be read") {
  const Workspace work;
  work.quick("s/a.yaml", "matrix: {seed: 1..2}");
  work.shell("$advsim regress s --shard 1/2 --out one; $advsim regress --merge one --out out");
  CHECK(work.regress("s --rerun out --list").output == "s/a.yaml: a [seed=2]\n");
  work.quick("s/b.yaml", "sead: 1");
  work.regress("s --out out");
  work.quick("s/b.yaml", "name: mended");
  CHECK(work.regress("s --rerun out --list").output == "s/b.yaml: mended\n");
}
