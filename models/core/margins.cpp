#include "advsim/models/core/margins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace advsim {

namespace {

auto margin_order(const Margin& margin) {
  return std::tuple<std::string_view, std::size_t, std::string_view>(
      margin.id, margin.symbol.size(), margin.symbol);
}

std::string format_span(Time time) {
  return format_quantity(static_cast<double>(time), Unit::picoseconds);
}

std::string describe_violation(const TimingRow& row, const Measured& measured) {
  const Time margin = measured.margin(row);
  const bool too_short = row.min && measured.value < row.min->at(measured.period);
  return fmt::format("{} ({}) was {}, {} {} of {}", row.symbol, row.name,
                     format_span(measured.value), format_span(-margin),
                     too_short ? "under the minimum" : "over the maximum",
                     format_span(too_short ? measured.value - margin : measured.value + margin));
}

}  // namespace

std::string_view to_string(Unit unit) {
  if (unit == Unit::picoseconds) return "ps";
  return unit == Unit::volts ? "V" : "ppm";
}

std::string format_quantity(double value, Unit unit) {
  if (unit == Unit::volts) return fmt::format("{:.3f} V", value);
  if (unit == Unit::ppm) return fmt::format("{:.1f} ppm", value);
  const Time time = std::llround(value);
  return std::abs(time) < nanoseconds(1) ? fmt::format("{} ps", time) : format_time(time);
}

void MarginLog::add(const Margin& margin) {
  const auto place = std::lower_bound(
      margins_.begin(), margins_.end(), margin,
      [](const Margin& a, const Margin& b) { return margin_order(a) < margin_order(b); });
  if (place == margins_.end() || margin_order(*place) != margin_order(margin)) {
    margins_.insert(place, margin);
    return;
  }
  if (std::tie(margin.worst, margin.time) < std::tie(place->worst, place->time)) {
    place->worst = margin.worst;
    place->time = margin.time;
  }
  place->least = std::min(place->least, margin.least);
  place->most = std::max(place->most, margin.most);
  place->count += margin.count;
  place->violations += margin.violations;
}

const Margin* MarginLog::find(std::string_view id, std::string_view symbol) const {
  const auto found = std::find_if(margins_.begin(), margins_.end(), [&](const Margin& margin) {
    return margin.id == id && margin.symbol == symbol;
  });
  return found == margins_.end() ? nullptr : &*found;
}

std::string to_string(const MarginLog& log) {
  constexpr const char* line = "{:<34}{:>13}{:>13}{:>13}{:>13}{:>11}{:>11}\n";
  std::string text =
      fmt::format(line, "Rule", "Worst margin", "At", "Least", "Most", "Measured", "Violated");
  for (const Margin& margin : log.all()) {
    text += fmt::format(line, margin.id + ":" + margin.symbol,
                        format_quantity(margin.worst, margin.unit), format_time(margin.time),
                        format_quantity(margin.least, margin.unit),
                        format_quantity(margin.most, margin.unit), margin.count, margin.violations);
  }
  return text;
}

Time Measured::margin(const TimingRow& row) const {
  const Time exact = std::min(row.min ? value - row.min->at(period) : never,
                              row.max ? row.max->at(period) - value : never);
  return exact < 0 && exact >= -rounding ? 0 : exact;
}

TimingJudge::Tally& TimingJudge::tally_of(const TimingRow& row) {
  for (Tally& tally : tallies_) {
    if (tally.row == &row) return tally;
  }
  return tallies_.emplace_back(Tally{&row});
}

bool TimingJudge::record(const TimingRow& row, Time now, const Measured& measured) {
  Tally& tally = tally_of(row);
  const Time margin = measured.margin(row);
  if (margin < tally.worst) {
    tally.worst = margin;
    tally.time = now;
  }
  tally.least = std::min(tally.least, measured.value);
  tally.most = std::max(tally.most, measured.value);
  ++tally.count;
  if (margin < 0) ++tally.violations;
  return margin >= 0;
}

void TimingJudge::check(const TimingRow& row, Time now, const Measured& measured,
                        Outbox<Finding>& findings, std::string_view remedy) {
  if (record(row, now, measured)) return;
  Tally& tally = tally_of(row);
  if (tally.violations > told_singly && now - tally.told_at < repeat) return;
  Finding finding =
      rule_(now, describe_violation(row, measured), std::string(remedy), std::string(row.symbol));
  finding.count = tally.violations - tally.told;
  tally.told = tally.violations;
  tally.told_at = now;
  findings.push(std::move(finding));
}

void TimingJudge::add_margins(MarginLog& log) const {
  for (const Tally& tally : tallies_) {
    log.add({std::string(rule_.id), std::string(tally.row->symbol), Unit::picoseconds,
             static_cast<double>(tally.worst), tally.time, static_cast<double>(tally.least),
             static_cast<double>(tally.most), tally.count, tally.violations});
  }
}

}  // namespace advsim
