#include <catch2/catch.hpp>

#include "tests/testbenches/frontends/regress/workspace.hpp"

using advsim::test::CommandResult;
using advsim::test::read_file;
using advsim::test::Workspace;
using Catch::Contains;
using Catch::StartsWith;

namespace {

const std::string wrong = "expect: {register: IDENT, is: 0x99}";

/// Starts a regression as $command, and waits until its first case has begun, as $job.
std::string begin_regression(const std::string& words) {
  return "$advsim regress " + words + R"sh( & command=$!
has_begun() { compgen -G 'out/.advsim*/*/cases/0001*/output.log' >/dev/null; }
await has_begun
job=$(ps -o pid= --ppid $command | head -n 1)
)sh";
}

}  // namespace

TEST_CASE("a wrong expectation, a hang and a crash are one failure each") {
  const Workspace work;
  work.hanging("s/1-crash.yaml");
  work.hanging("s/2-hang.yaml", "timeout: 200ms");
  work.quick("s/3-wrong.yaml", wrong);
  work.quick("s/deeper/4-right.YML");
  work.quick("s/.hidden.yaml", wrong);
  const CommandResult result =
      work.shell(begin_regression("s -j 1 --out out") + "kill -s ABRT $job; wait $command");
  CHECK(result.status == 1);
  CHECK_THAT(result.output, Contains("1 passed, 3 failed"));
  CHECK(work.junit("concat(/*/@tests, /*/@failures, count(//failure))") == "433");
  CHECK(work.junit("//testcase[1]/failure/@type") == "crash");
  CHECK_THAT(work.junit("//testcase[1]/failure/@message"), Contains("signal 6"));
  CHECK(work.junit("//testcase[2]/failure/@type") == "timeout");
  CHECK(work.junit("//testcase[3]/failure/@message") ==
        "s/3-wrong.yaml:4: expected IDENT to be 0x99; got 0x42");
  CHECK(work.junit("//testcase[4]/@file") == "s/deeper/4-right.YML");

  CHECK(work.listing("out/cases/0002*") == "output.log\n");
  CHECK_THAT(work.listing("out/cases/0003*"), Contains("video.raw") && Contains("report.html"));
  CHECK_THAT(work.listing("out/cases/0004*"), !Contains("video.raw") && Contains("report.html"));
  CHECK(work.shell("$advsim coverage --json out/cases/000[34]* | cmp - out/coverage.json").status ==
        0);
  CHECK_THAT(read_file(work.path("out/index.html")), Contains("cases/0003-3-wrong/report.html"));
}

TEST_CASE("results stand in the order of the cases, whichever ends first") {
  const Workspace work;
  work.hanging("a.yaml", "timeout: 600s");
  work.quick("b.yaml", "matrix: {seed: 1..2}");
  const CommandResult result = work.regress("a.yaml b.yaml a.yaml -j 3 --timeout 1s --out out");
  CHECK_THAT(result.output, StartsWith("timeout"));
  CHECK(work.junit("concat(/*/@tests, //testcase[1]/@name, //testcase[3]/@name)") ==
        "3ab [seed=2]");
}

TEST_CASE("a file that cannot be read is one failure, and the status is 2") {
  const Workspace work;
  work.quick("s/1.yaml", "sead: 1");
  work.quick("s/2.yaml", "seed: 7\nscript:\n- free-run\n- absent.txt");
  work.quick("s/3.yaml", "seed: 7\ncorner: fast");
  work.quick("s/4.yaml", "seed: 7\nhdmi: pattern:bars");
  work.quick("s/5.yaml", "expect:\n- picture: absent.png");
  work.quick("s/6.yaml", "events:\n- {at: 1ms, standard: ntsc}");
  work.quick("s/7.yaml");
  CHECK(work.shell("mkfifo s/8.yaml; ln -s gone s/9.yaml; $advsim regress s --out out").status ==
        2);
  CHECK(work.junit("concat(/*/@tests, count(//failure[@type='bad-input']))") == "98");
  const auto message = [&](int number) {
    return work.junit("//testcase[" + std::to_string(number) + "]/failure/@message");
  };
  CHECK(message(1) == "s/1.yaml:4: unknown key 'sead'; did you mean 'seed'?");
  CHECK(message(2) == "s/2.yaml:7: absent.txt: no such file");
  CHECK_THAT(message(3), StartsWith("s/3.yaml:5: --corner: 'fast'"));
  CHECK_THAT(message(4), StartsWith("s/4.yaml:5: --hdmi"));
  CHECK_THAT(message(5), StartsWith("s/5.yaml:5: absent.png"));
  CHECK_THAT(message(6), StartsWith("s/6.yaml:5: standard"));
  CHECK(message(8) == "s/8.yaml: a scenario must be an ordinary file");
  CHECK_THAT(message(9), StartsWith("s/9.yaml: cannot open"));
}

TEST_CASE("a hostile name stays text, and its command repeats the failure") {
  const Workspace work;
  const std::string name = "<script>\"it's\" ]]> &amp; $(touch ran) `touch ran`; touch ran *";
  work.quick("s/" + name + ".yaml", "name: |-\n  " + name +
                                        "\nmatrix:\n  step:\n  - step: |-\n      " + name +
                                        "\n    seed: 1\n  - {step: other, seed: 2}\n" + wrong);
  work.quick("s/\xFF\x01.yaml", "name: \"a\\eb\\uFFFE\\n\\tc\"\n" + wrong);
  const CommandResult result = work.regress("s --out out");
  CHECK(result.status == 1);
  CHECK_THAT(result.output, !Contains("\x1B"));
  CHECK(work.junit("//testcase[1]/@name") == name + " [step=" + name + "]");
  CHECK(work.junit("//testcase[3]/@name") == "a\uFFFDb\uFFFD\n\tc");
  CHECK(work.shell("grep -rlF --include='*.html' '<script>\"it' out").output.empty());

  const std::string repeat = work.junit("substring-after(//testcase[1]/failure, 'repeat: ')");
  CHECK(work.shell(repeat).status == 1);
  CHECK(work.junit("concat(/*/@tests, //failure/@message)", "repeat") ==
        "1" + work.junit("//failure/@message"));
  CHECK(work.shell("find . -name ran").output.empty());
}

TEST_CASE("filters and shards choose among the listed cases") {
  const Workspace work;
  work.quick("s/a.yaml", "name: Alpha\nmatrix: {seed: 9..11}");
  work.quick("s/b.yaml");
  CHECK(work.regress("s --list --filter 'ALPHA*[seed=1' --filter b.yaml").output ==
        "s/a.yaml: Alpha [seed=10]\ns/a.yaml: Alpha [seed=11]\ns/b.yaml: b\n");
  CHECK(work.regress("s --list --shard 2/2").output == "s/a.yaml: Alpha [seed=10]\ns/b.yaml: b\n");
  CHECK(work.regress("s --shard 5/5 --out out").status == 0);
  CHECK(work.junit("/*/@tests") == "0");
  for (const std::string words :
       {"s --filter gamma", "s --shard 0/2", "s --shard 3/2", "s --shard 1", "s -j 0",
        "s --tasks 2", "s --timeout 0s", "", "--merge s"}) {
    CAPTURE(words);
    CHECK(work.regress(words + " --out out").status == 2);
  }
  CHECK(work.junit("/*/@tests") == "0");
}

TEST_CASE("merged shards are the whole regression, and a missing one is a failure") {
  const Workspace work;
  work.quick("s/a.yaml", "matrix: {seed: 1..3}");
  work.quick("s/b.yaml", wrong);
  CHECK(work.regress("s --out whole").status == 1);
  CHECK(work.regress("s --shard 1/2 --out one").status == 0);
  CHECK(work.regress("s --shard 2/2 --out two").status == 1);
  CHECK(work.regress("--merge two one --out out").status == 1);
  const CommandResult difference = work.shell(R"sh(
plain() { sed -E 's/ time(stamp)?="[^"]*"//g' $1/junit.xml; }
diff <(plain whole) <(plain out) && diff -r whole/cases out/cases && cmp {whole,out}/coverage.json)sh");
  CHECK(difference.output.empty());
  CHECK(difference.status == 0);

  CHECK(work.regress("--merge one --out out").status == 1);
  CHECK(work.junit("//testcase[failure/@type='lost']/@name") == "shard 2/2");
  CHECK_THAT(work.regress("--merge one one --out out").output, Contains("is also in"));
  CHECK_THAT(work.regress("--merge one two --out ./two").output, Contains("among the folders"));
  work.quick("s/b.yaml");
  work.regress("s --shard 2/2 --out two");
  CHECK_THAT(work.regress("--merge one two --out out").output, Contains("another regression"));
}

TEST_CASE("a regression replaces what advsim wrote, and nothing else") {
  const Workspace work;
  work.quick("a.yaml", "matrix: {seed: 1..2}");
  work.quick("b.yaml");
  REQUIRE(work.shell(R"sh($advsim run --chip adv7281 --frames 0 --out out &&
$advsim regress a.yaml --out out && touch out/mine out/cases/0002-a-seed-2/mine &&
$advsim regress b.yaml --out out && rm -r out/cases/0001-b)sh")
              .status == 0);
  CHECK(work.listing("out") ==
        "cases\ncases/0002-a-seed-2\ncases/0002-a-seed-2/mine\ncoverage.json\nindex.html\n"
        "junit.xml\nmine\nregress.json\n");

  work.shell("sed -i 's|cases/0001-b/i2c.log|cases/../mine|' out/regress.json");
  CHECK(work.regress("b.yaml --out out").status == 2);
  CHECK_THAT(work.listing("out"), Contains("\nmine\n"));
  work.write("index.html", "mine");
  CHECK_THAT(work.regress("b.yaml --out .").output, Contains("advsim did not write this"));
  CHECK(read_file(work.path("index.html")) == "mine");
}

TEST_CASE("an interrupted regression leaves no pass and no process") {
  const auto [signal, status] = GENERATE(table<std::string, int>({{"INT", 130}, {"KILL", 137}}));
  const Workspace work;
  work.quick("quick.yaml");
  work.hanging("hang.yaml");
  REQUIRE(work.regress("quick.yaml --out out").status == 0);
  const CommandResult result = work.shell(begin_regression("hang.yaml quick.yaml -j 1 --out out") +
                                          R"sh(
$advsim regress quick.yaml --out out
kill -s )sh" + signal + R"sh( $command; wait $command; status=$?
is_gone() { [[ $(ps -o state= -p $job) != [DRS] ]]; }
await is_gone; exit $status)sh");
  CHECK(result.status == status);
  CHECK_THAT(result.output, Contains("another run is writing there"));
  if (signal == "KILL") {
    CHECK(work.shell("ls out").output.empty());
  } else {
    CHECK(work.junit("concat(//failure/@type, count(//testcase[not(*)]))") == "lost0");
  }
  CHECK(work.regress("quick.yaml --out out").status == 0);
  CHECK_THAT(work.listing("out"), !Contains(".advsim"));
}

TEST_CASE("a full disk leaves nothing that looks like a pass") {
  const Workspace work;
  work.scenario("a.yaml", "chip: adv7281\nframes: 1");
  CHECK(work.shell("ulimit -f 400; $advsim regress a.yaml --out out").status == 2);
  CHECK(work.junit("//failure/@type") == "error");
  CHECK(work.listing("out/cases/*") == "output.log\n");

  const CommandResult result = work.shell("ulimit -f 1; $advsim regress a.yaml -q --out out");
  CHECK(result.status == 2);
  CHECK(work.listing("out").empty());
}
