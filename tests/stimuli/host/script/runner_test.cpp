#include "advsim/stimuli/host/script/runner.hpp"

#include <catch2/catch.hpp>

#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "tests/models/protocols/i2c/memory_target.hpp"
#include "tests/stimuli/host/i2c/wires.hpp"

using namespace advsim;
using namespace advsim::test;
using Catch::Contains;
using Catch::EndsWith;

namespace {

constexpr Time powered_up = microseconds(10'100);

ScriptPlan plan_of(const Strings& texts) {
  ScriptPlan plan = plan_scripts(Part::adv7282a_m, {}, true);
  for (const std::string& text : texts) plan.scripts.push_back(parse_scripts(text, "s").at(0));
  return plan;
}

struct Bench {
  explicit Bench(const std::string& text) : runner(plan_of({text})) {}

  void run_to(Time time) { runner.advance_to(time, {&chip}); }
  std::vector<Finding> run() {
    run_to(never);
    return runner.findings.take_all();
  }

  MemoryTarget<> chip{0x21};
  ScriptRunner runner;
};

}  // namespace

TEST_CASE("the script runner powers up as the data sheet asks, and adds no transfer") {
  Bench bench("42 0F 00\npin DIAG2 1.5\npin RESET 0\npin RESET 1\ndelay 2");
  Strings changes;
  while (bench.runner.next_event() != never) {
    CHECK(bench.runner.finished_at() == never);
    const Time now = bench.runner.next_event();
    bench.run_to(now);
    const auto& [reset, pwrdwn, alsb, diag1, diag2] = bench.runner.pins();
    const std::string levels = fmt::format("{:d}{:d}{:d} {} {}", reset, pwrdwn, alsb, diag1, diag2);
    if (changes.empty() || changes.back().rfind(levels, 0) != 0) {
      changes.push_back(fmt::format("{} at {}", levels, now / nanoseconds(1)));
    }
  }
  CHECK(changes == Strings{"001 0 0 at 0", "011 0 0 at 100000", "111 0 0 at 5100000",
                           "111 0 1.5 at 10172500", "011 0 1.5 at 10173500",
                           "111 0 1.5 at 10174500"});
  CHECK(bench.runner.finished_at() == nanoseconds(12'175'500));
  CHECK(bench.runner.records.take_all() ==
        std::vector<I2cRecord>{{powered_up, 0x21, {0x0F, 0}, {}}});
}

TEST_CASE("a script goes on after a NACK, which is judged by whose it is") {
  Bench bench("42 0F 80\n56 00 01\n88 00 00\n42 08 80\nw1@0x40 0\n42 01 02");
  bench.chip.refused = 0x80;
  Strings lines;
  for (const Finding& finding : bench.run()) {
    lines.push_back(
        fmt::format("{} {} {}", to_string(finding.severity), finding.id, finding.message));
    CHECK((finding.remedy.find("7-bit") != std::string::npos) == (lines.size() == 4));
  }
  const std::string other = ", taken to be another device on the script's board";
  CHECK(
      lines ==
      Strings{
          "note SCRIPT-OTHER-DEVICE s:2: nothing acknowledged address 0x2b (8-bit 56)" + other,
          "warning SCRIPT-NACK s:3: nothing acknowledged address 0x44 (8-bit 88)",
          "warning SCRIPT-NACK s:4: 0x21 (8-bit 42) did not acknowledge byte 2 of the write, 0x80",
          "note SCRIPT-OTHER-DEVICE s:5: nothing acknowledged address 0x40 (8-bit 80)" + other});
  CHECK(bench.chip.memory[1] == 2);
}

TEST_CASE("a script that nothing answers fails, unless it called this chip or only probed") {
  const auto unanswered = [](const Strings& texts, std::uint8_t answering) {
    MemoryTarget<> device(answering);
    ScriptRunner runner(plan_of(texts));
    runner.advance_to(never, {&device});
    const Strings ids = take_ids(runner.findings);
    return std::count(ids.begin(), ids.end(), "SCRIPT-UNANSWERED");
  };
  CHECK(unanswered({"E0 00 50\n88 00 00"}, 0x21) == 1);
  CHECK(unanswered({"40 0F 00"}, 0x21) == 1);
  CHECK(unanswered({"42 0F 00", "E0 00 50", "42 0F 00"}, 0x21) == 1);

  CHECK(unanswered({"56 00 01\n42 0F 00"}, 0x21) == 0);
  CHECK(unanswered({"56 00 01"}, 0x2B) == 0);
  CHECK(unanswered({"88 00 00"}, 0x21) == 0);
  CHECK(unanswered({"w0@0x70\ni2cget -y 1 0x70 0xdf\nr1@0x20"}, 0x21) == 0);
  CHECK(unanswered({"56 00 01\n42 0F 00"}, 0x7F) == 0);
  CHECK(unanswered({"pin ALSB 0\n40 0F 00"}, 0x7F) == 0);
}

TEST_CASE("expect compares under its mask") {
  Bench bench(
      "42 10 45\nexpect 42 10 05 mask 0F\nexpect 42 10 04 mask 07\nexpect 40 10 00\n"
      "w1@0x21 0x10 r2 expect 0x45 0\nw1@0x21 0x10 r2\nexpect 0x45 1");
  Strings messages;
  for (const Finding& finding : bench.run()) {
    CHECK(finding.id == "SCRIPT-EXPECT");
    CHECK(finding.severity == Severity::error);
    messages.push_back(finding.message);
  }
  CHECK(messages ==
        Strings{"s:3: wanted 0x04 under mask 0x07 from register 0x10 at 0x21 (8-bit 42), got 0x45",
                "s:4: wanted 0x00 from register 0x10 at 0x20 (8-bit 40), got a NACK",
                "s:7: wanted 0x45 0x01 from register 0x10 at 0x21 (8-bit 42), got 0x45 0x00"});
}

TEST_CASE("poll reads until the value comes, through NACKs, or until its timeout") {
  Bench bench("delay 100\npoll 42 10 01 mask 01 timeout 20");
  const Time began = powered_up + milliseconds(100);
  bench.chip.address = 0x7F;
  bench.run_to(began + milliseconds(5));
  bench.chip.address = 0x21;
  bench.run_to(began + milliseconds(10));
  Bench late = bench;

  bench.chip.memory[0x10] = 0x45;
  CHECK(bench.run().empty());
  CHECK(bench.runner.finished_at() - began < microseconds(11'200));

  const std::vector<Finding> findings = late.run();
  REQUIRE(findings.size() == 1);
  CHECK(findings[0].id == "SCRIPT-POLL-TIMEOUT");
  CHECK_THAT(findings[0].message, Contains("s:2: ") && EndsWith("got 0x00 after 20.00 ms"));
  CHECK(late.runner.finished_at() - began >= milliseconds(20));
  CHECK(late.runner.finished_at() - began < microseconds(20'200));
}

TEST_CASE("scripts run in order and alike at either level") {
  const ScriptPlan plan =
      plan_of({"42 10 01\n88 00 00\ndelay 1", "poll 42 10 02 timeout 3\n42 10 02"});
  MemoryTarget<> byte_chip(0x21);
  ScriptRunner bytes(plan);
  bytes.advance_to(never, {&byte_chip});

  MemoryTarget<> edge_chip(0x21);
  ScriptRunner edges(plan, Level::pins);
  Wires<ScriptRunner>({&edges}, {&edge_chip}).run();

  CHECK(edge_chip.memory[0x10] == 2);
  CHECK(byte_chip.times == edge_chip.times);
  CHECK(bytes.records.take_all() == edges.records.take_all());
  CHECK(bytes.finished_at() == edges.finished_at());
  CHECK(take_ids(edges.findings) == Strings{"SCRIPT-NACK", "SCRIPT-POLL-TIMEOUT"});
}
