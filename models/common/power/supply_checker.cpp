#include "advsim/models/common/power/supply_checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "advsim/models/common/power/draw.hpp"
#include "advsim/models/common/power/findings.hpp"
#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

namespace {

/// To the microvolt, so that a level at a limit is not outside it by a rounding.
double rounded_volts(double volts) { return std::round(volts * 1e6) / 1e6 + 0.0; }

std::string rail_pair(Rail first, Rail second) {
  return fmt::format("{}-{}", to_string(first), to_string(second));
}

}  // namespace

RailLimits SupplyChecker::limits(Rail rail) const {
  return limits_of(part_, rail).value_or(RailLimits{});
}

bool SupplyChecker::is_low(Rail rail) const {
  const std::optional<double>& volts = levels_.volts[rail];
  return volts && rounded_volts(*volts - limits(rail).min) < 0;
}

bool SupplyChecker::is_on(Rail rail) const {
  const std::optional<double>& volts = levels_.volts[rail];
  return volts && *volts >= supply_off_share * limits(rail).min;
}

void SupplyChecker::sense(Time now, const SupplyLevels& levels, Outbox<Finding>& findings) {
  advance_to(now, findings);
  const SupplyLevels before = std::exchange(levels_, levels);
  check_ratings(now, findings);
  check_order(now, before, findings);

  const bool up =
      std::none_of(all_rails.begin(), all_rails.end(), [&](Rail r) { return is_low(r); });
  const bool off =
      std::none_of(all_rails.begin(), all_rails.end(), [&](Rail r) { return is_on(r); });
  const bool came_up = !std::exchange(up_, up) && up;
  const bool released = levels.reset && (!before.reset || now == 0);
  const bool recovered = came_up && was_up_ && before.reset;
  if (recovered) {
    check_lowest(findings);
  } else if (came_up) {
    up_at_ = now;
  }

  for (const Rail rail : all_rails) {
    const std::optional<double>& volts = levels.volts[rail];
    std::optional<Stamped<double>>& lowest = lowest_[rail];
    if (!volts) continue;
    if (!is_low(rail)) {
      if (!was_up_) lowest.reset();
      // During reset a supply passes its minimum, which says nothing of its margin.
      if (levels.reset || *volts > limits(rail).max) check_range(rail, {now, *volts}, findings);
    } else if (!lowest || !was_up_ || *volts < lowest->value) {
      lowest = {now, *volts};
    }
  }
  if (released && !up && !off) check_lowest(findings);
  const bool sagging = levels.reset && !up && !off;
  if (!sagging) lowest_ = {};
  stalled_at_ = sagging ? now + longest_step : never;
  was_up_ = up || (was_up_ && sagging);

  // Supplies that are up at time 0 have no power-up to wait for.
  if (up && levels.reset && up_at_ > 0 && (released || (came_up && !recovered))) {
    waits_.check(timing::reset::after_supplies, now, {now - up_at_}, findings,
                 "hold RESET low until every supply has been up for 5 ms");
  }
}

void SupplyChecker::advance_to(Time now, Outbox<Finding>& findings) {
  if (stalled_at_ > now || stalled_at_ == never) return;
  stalled_at_ = never;
  check_lowest(findings);
}

void SupplyChecker::check_lowest(Outbox<Finding>& findings) {
  for (const Rail rail : all_rails) {
    if (const auto lowest = std::exchange(lowest_[rail], std::nullopt)) {
      check_range(rail, *lowest, findings);
    }
  }
}

void SupplyChecker::check_range(Rail rail, Stamped<double> level, Outbox<Finding>& findings) {
  const RailLimits range = limits(rail);
  const std::string name(to_string(rail));
  const double margin = std::min(level.value - range.min, range.max - level.value);
  if (!newly_violated(rules::supply_range, name, level.time, level.value, margin)) return;
  findings.push(rules::supply_range(level.time,
                                    fmt::format("{} was {:.3f} V; its range is {:g} to {:g} V",
                                                name, level.value, range.min, range.max),
                                    {}, name));
}

void SupplyChecker::check_ratings(Time now, Outbox<Finding>& findings) {
  const auto check = [&](const std::string& name, double volts, double rating) {
    if (!newly_violated(rules::supply_rating, name, now, volts, rating - std::abs(volts))) return;
    findings.push(rules::supply_rating(
        now, fmt::format("{} was {:.3f} V; the absolute maximum is {:g} V", name, volts, rating),
        {}, name));
  };
  const std::optional<double>& dvdd = levels_.volts[Rail::DVDD];
  for (const Rail rail : all_rails) {
    const std::optional<double>& volts = levels_.volts[rail];
    if (!volts) continue;
    check(std::string(to_string(rail)), *volts, limits(rail).rating);
    if (dvdd && rail != Rail::DVDD && !is_higher_rated(rail)) {
      check(rail_pair(rail, Rail::DVDD), *volts - *dvdd, rated_difference(part_));
    }
  }
}

void SupplyChecker::check_order(Time now, const SupplyLevels& before, Outbox<Finding>& findings) {
  for (const Rail higher : {Rail::DVDDIO, Rail::TVDD}) {
    const std::optional<double>& high = levels_.volts[higher];
    if (!high) continue;
    for (const Rail other : all_rails) {
      const std::optional<double>& volts = levels_.volts[other];
      if (!volts || other == higher) continue;
      const bool rising = *volts > before.volts[other].value_or(0) && now > 0;

      // Once the higher rated supply is in range, nothing can come before it.
      double margin = std::max(*high - *volts, *high - limits(higher).min);
      const char* remedy = "keep the 1.8 V supplies from exceeding a higher rated one";
      if (is_higher_rated(other)) {
        if (is_low(other)) continue;
        margin = *high - supply_off_share * limits(higher).min;
        remedy = "bring DVDDIO and TVDD up and down together";
      } else if (!is_adv728x(part_) && rising && is_on(other)) {
        margin = *high - limits(higher).min;
        remedy = "bring the 3.3 V supplies up before the 1.8 V ones";
      } else if (!is_on(other)) {
        continue;
      }
      const std::string name = rail_pair(higher, other);
      if (!newly_violated(rules::supply_order, name, now, *high - *volts, margin)) continue;
      findings.push(
          rules::supply_order(now,
                              fmt::format("{} was {:.3f} V with {} at {:.3f} V", to_string(other),
                                          *volts, to_string(higher), *high),
                              remedy, name));
    }
  }
}

bool SupplyChecker::newly_violated(const Rule& rule, const std::string& subject, Time now,
                                   double value, double margin) {
  const bool violated = rounded_volts(margin) < 0;
  margins_.add({std::string(rule.id), subject, Unit::volts, rounded_volts(margin), now, value,
                value, 1, violated ? 1U : 0U});
  const std::string key = fmt::format("{}:{}", rule.id, subject);
  const auto known = std::find(violated_.begin(), violated_.end(), key);
  if (known == violated_.end()) {
    if (violated) violated_.push_back(key);
    return violated;
  }
  if (!violated) violated_.erase(known);
  return false;
}

void SupplyChecker::add_margins(MarginLog& log) const {
  for (const Margin& margin : margins_.all()) log.add(margin);
  waits_.add_margins(log);
}

}  // namespace advsim
