#pragma once

#include <catch2/catch.hpp>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "advsim/models/core/margins.hpp"

// Waveforms drawn from the data sheets' numbers, with none of our drivers or tables.

namespace advsim::test {

constexpr Time ns = 1000;
constexpr Time us = 1000 * ns;
constexpr Time ms = 1000 * us;

using Names = std::set<std::string>;

struct Outcome {
  Names raised;  ///< As ID:subject.
  MarginLog margins;
};

/// Changes of pins, given in any order.
template <class Levels>
class Drawing {
 public:
  explicit Drawing(Levels first = {}) : first_(first) {}

  void at(Time time, std::function<void(Levels&)> change) {
    changes_.emplace(time, std::move(change));
  }
  template <class T>
  void set(Time time, T Levels::*pin, T level) {
    at(time, [=](Levels& levels) { levels.*pin = level; });
  }

  template <class Checker>
  Outcome play(Checker checker) const {
    Levels levels = first_;
    checker.put({0, levels});
    for (const auto& [time, change] : changes_) {
      change(levels);
      checker.put({time, levels});
    }
    checker.advance_to(checker.next_event());
    Outcome outcome;
    for (const Finding& finding : checker.findings.take_all()) {
      outcome.raised.insert(finding.id + ":" + finding.subject);
    }
    checker.add_margins(outcome.margins);
    return outcome;
  }

 private:
  Levels first_;
  std::multimap<Time, std::function<void(Levels&)>> changes_;
};

/// A limit, and how to put a value for it into a waveform's times.
template <class Times>
struct Limit {
  using Set = std::function<void(Times&, Time)>;

  /// `beyond` leads to just outside: 1 ps, or a few where the checker allows for rounding.
  /// `others` are rows that cannot be met once this one is broken.
  Limit(std::string row, Time limit, Time beyond, Set setter, Names others = {})
      : symbol(std::move(row)),
        inside(limit),
        step(beyond),
        set(std::move(setter)),
        also(std::move(others)) {}

  std::string symbol;
  Time inside;
  Time step;
  Set set;
  Names also;
};

/// At its limit a row passes with no margin. A step beyond, it trips.
template <class Times>
void check_limits(const std::string& id, const Times& easy,
                  const std::vector<Limit<Times>>& limits) {
  for (const Limit<Times>& limit : limits) {
    CAPTURE(limit.symbol, limit.inside);
    Times times = easy;
    limit.set(times, limit.inside);
    const Outcome inside = times.play();
    CHECK(inside.raised == Names{});
    const Margin* margin = inside.margins.find(id, limit.symbol);
    REQUIRE(margin != nullptr);
    CHECK(margin->worst == 0);

    limit.set(times, limit.inside + limit.step);
    const Outcome outside = times.play();
    Names expected{id + ":" + limit.symbol};
    for (const std::string& symbol : limit.also) expected.insert((id + ":").append(symbol));
    CHECK(outside.raised == expected);
    CHECK(outside.margins.find(id, limit.symbol)->worst < 0);
  }
}

/// For a limit that is one member.
template <class Times, class T>
std::function<void(Times&, Time)> member(T Times::*time) {
  return [time](Times& times, Time value) { times.*time = value; };
}

}  // namespace advsim::test
