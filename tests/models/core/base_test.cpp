#include <catch2/catch.hpp>

#include <algorithm>
#include <map>
#include <tuple>

#include "advsim/models/core/clock.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/hash.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/timing_tables.hpp"

using namespace advsim;

TEST_CASE("the crystal gathers no rounding error in a day") {
  CHECK(crystal.edge(1) == 34'920);
  CHECK(crystal.edge(28'636'360LL * 86'400) == seconds(86'400));
}

TEST_CASE("edges_before is the inverse of edge") {
  const Clock clock(315'000'000, 22);
  for (std::uint64_t trial = 0; trial < 1000; ++trial) {
    const auto index = static_cast<std::int64_t>(keyed_random(1, trial) >> 24);
    REQUIRE(clock.edges_before(clock.edge(index)) == index);
    REQUIRE(clock.edges_before(clock.edge(index) + 1) == index + 1);
  }
}

TEST_CASE("a timeline changes at the stamped time, whatever the order of arrival") {
  Timeline<int> value(1);
  value.set({30, 3});
  value.set({20, 2});
  CHECK(value.at(19) == 1);
  CHECK(value.next_change() == 20);
  CHECK(value.at(20) == 2);
  CHECK(value.at(never) == 3);
}

TEST_CASE("repeated findings are counted and keep the earliest message") {
  constexpr Rule rule{"A-RULE", Severity::warning};
  FindingLog log;
  CHECK(log.add(rule(microseconds(5), "second", "cure")));
  CHECK_FALSE(log.add(rule(microseconds(2), "first", "cure")));
  CHECK_FALSE(log.add(rule(microseconds(9), "third")));
  CHECK(log.add(rule(microseconds(7), "other", "", "another subject")));
  REQUIRE(log.all().size() == 2);
  CHECK(to_string(log.all()[0]) == "warning[A-RULE] @ 2.00 us: first (3 times)\n  fix: cure");
  CHECK_FALSE(log.has(Severity::error));
}

TEST_CASE("a log of findings stays in order and loses no count, whatever the order of arrival") {
  constexpr Rule rule{"A-RULE", Severity::warning};
  FindingLog log;
  std::map<std::string, std::vector<Time>> times;
  for (std::uint64_t i = 0; i < 5000; ++i) {
    const std::string subject = std::to_string(keyed_random(2, i) % 700);
    const auto time = static_cast<Time>(keyed_random(3, i) % 300);
    REQUIRE(log.add(rule(time, "", "", subject)) == times[subject].empty());
    times[subject].push_back(time);
  }
  REQUIRE(log.all().size() == times.size());
  CHECK(std::is_sorted(log.all().begin(), log.all().end(), [](const Finding& a, const Finding& b) {
    return std::tie(a.time, a.subject) < std::tie(b.time, b.subject);
  }));
  for (const Finding& finding : log.all()) {
    const std::vector<Time>& all = times.at(finding.subject);
    REQUIRE(finding.count == all.size());
    REQUIRE(finding.time == *std::min_element(all.begin(), all.end()));
    REQUIRE(log.find(finding) == &finding);
  }
  CHECK(log.find(rule(0, "", "", "another")) == nullptr);
}

TEST_CASE("timing rows give delays at a corner and limits for a unit interval") {
  CHECK(timing::pixel_port::t18.at(Corner::min) == 0);
  CHECK(timing::pixel_port::t18.at(Corner::typ) == 1900);
  CHECK(timing::pixel_port::t18.at(Corner::max) == 3800);
  CHECK(timing::i2c::t8.at(Corner::min) == nanoseconds(600));
  CHECK(timing::dphy::t10.allows(112'780, 4630));
  CHECK_FALSE(timing::dphy::t10.allows(112'781, 4630));
  CHECK_FALSE(timing::dphy::t10.allows(58'519, 4630));
}
