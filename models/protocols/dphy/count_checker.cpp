#include "advsim/models/protocols/dphy/count_checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

#include "advsim/models/core/timing_tables.hpp"
#include "advsim/models/protocols/dphy/findings.hpp"

namespace advsim {

namespace {

using Use = CountChecker::Use;
using namespace timing::dphy;

struct CountField {
  std::string_view name;
  int DphySettings::*count;
  int largest;
  Use use;
  std::array<const TimingRow*, 2> rows;
  int DphySettings::*preceded_by = nullptr;  ///< Another count that the rows' period includes.
};

using S = DphySettings;
constexpr std::array<CountField, 9> fields{{
    {"TLPX", &S::tlpx, 31, Use::burst, {&t9}},
    {"THSPREP", &S::ths_prepare, 31, Use::burst, {&t10}},
    {"THSZEROS", &S::ths_zero, 31, Use::burst, {&t11}, &S::ths_prepare},
    {"THSTRAIL", &S::ths_trail, 31, Use::burst, {&t12, &t14}},
    {"THSEXIT", &S::ths_exit, 31, Use::burst, {&t15}},
    {"TLPX", &S::tlpx, 31, Use::clock_start, {&clk_lpx}},
    {"TCLK_PREP", &S::tclk_prepare, 7, Use::clock_start, {&clk_prepare}},
    {"TCLK_ZEROS", &S::tclk_zero, 31, Use::clock_start, {&clk_zero}, &S::tclk_prepare},
    {"TCLK_TRAIL", &S::tclk_trail, 15, Use::clock_stop, {&clk_trail}},
}};

/// One field's period at one byte clock.
struct Trial {
  const CountField& field;
  const DphySettings& counts;
  Time period;

  int count() const { return counts.*field.count; }

  Time duration(int count) const {
    return (count + (field.preceded_by != nullptr ? counts.*field.preceded_by : 0)) * period;
  }

  const TimingRow* broken_row(int count) const {
    for (const TimingRow* row : field.rows) {
      if (row != nullptr && !row->allows(duration(count), period / 8)) return row;
    }
    return nullptr;
  }

  bool fails() const { return broken_row(count()) != nullptr; }

  std::string remedy() const {
    int best = 0;
    for (int other = 1; other <= field.largest; ++other) {
      const bool nearer = best == 0 || std::abs(other - count()) < std::abs(best - count());
      if (nearer && broken_row(other) == nullptr) best = other;
    }
    if (best == 0) return fmt::format("no value of {} suits this bit rate", field.name);
    return fmt::format("set {} in the CSI map to {}", field.name, best);
  }

  Finding finding(const Rule& rule, Time time) const {
    const TimingRow& row = *broken_row(count());
    const Time measured = duration(count());
    const Time least = row.at(Corner::min, period / 8);
    const bool too_short = measured < least;
    return rule(time,
                fmt::format("{} of {} makes {} ({}) {} at {:.0f} Mb/s; the {} is {}", field.name,
                            count(), row.symbol, row.name, format_time(measured),
                            8e6 / static_cast<double>(period), too_short ? "minimum" : "maximum",
                            format_time(too_short ? least : row.at(Corner::max, period / 8))),
                remedy(), std::string(field.name));
  }
};

}  // namespace

DphySettings obeyed_counts(DphySettings settings) {
  for (const CountField& field : fields) settings.*field.count = std::max(1, settings.*field.count);
  return settings;
}

void CountChecker::check(Use use, const DphySettings& counts, const LineClock& clock,
                         std::int64_t nominal_byte_rate, Outbox<Finding>& findings) {
  const Time nominal_period = seconds(1) / nominal_byte_rate;
  const Time period = clock.at(1) - clock.start;
  const unsigned already_told = use == Use::burst ? broken_burst_fields_ : 0;
  unsigned broken = 0;
  bool drifting = false;

  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i].use != use) continue;
    const Trial nominal{fields[i], counts, nominal_period};
    const Trial actual{fields[i], counts, period};
    if (nominal.fails()) {
      broken |= 1U << i;
      if ((already_told >> i & 1) == 0) {
        findings.push(nominal.finding(rules::dphy_timing, clock.start));
      }
    } else if (use == Use::burst && actual.fails()) {
      drifting = true;
      if (drifting_lines_ + 1 == lines_before_drift) {
        findings.push(actual.finding(rules::dphy_timing_drift, clock.start));
      }
    }
  }

  if (use != Use::burst) return;
  broken_burst_fields_ = broken;
  drifting_lines_ = drifting ? std::min(drifting_lines_ + 1, lines_before_drift) : 0;
}

}  // namespace advsim
