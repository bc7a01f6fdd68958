#include "models/spi/input_checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "models/spi/findings.hpp"
#include "models/spi/timing.hpp"

namespace advsim::spi {

namespace {

void check(Time now, const TimingRow& row, Time measured, Time period, Outbox<Finding>& findings) {
  if (row.allows(measured, period)) return;
  const std::string least = format_time(row.at(Corner::min, period));
  const std::string limit =
      row.max ? least + " to " + format_time(row.at(Corner::max, period)) : "at least " + least;
  findings.push(rules::spi_timing(
      now,
      fmt::format("{} ({}) was {}, not {}", row.symbol, row.name, format_time(measured), limit), {},
      std::string(row.symbol)));
}

}  // namespace

void InputChecker::selected(Time now, Outbox<Finding>& findings) {
  if (rose_at_ != never) check(now, timing::spi::t11, now - rose_at_, 0, findings);
  *this = {};
  fell_at_ = now;
}

void InputChecker::clocked(Time now, bool leading) {
  if (leading && cycles_++ > 0) {
    const Time period = now - edges_[0].last;
    if (period < period_.margin) period_ = {period, now, period, period};
    // A master may pause between bytes.
    if (cycles_ % 8 != 1) {
      const Time first_half = edges_[1].last - edges_[0].last;
      const Time shorter = std::min(first_half, period - first_half);
      const Time margin = shorter - timing::spi::t12.at(Corner::min, period);
      if (margin < duty_.margin) duty_ = {margin, now, shorter, period};
    }
  }
  Edges& edges = edges_[leading ? 0 : 1];
  edges.first = std::min(edges.first, now);
  edges.last = now;
}

// With a setup time of 0, data that comes late is a change within the hold time.
void InputChecker::mosi_changed(Time now) {
  for (Edges& edges : edges_) {
    if (edges.last == never) continue;
    const Time held = now - edges.last;
    if (held < edges.hold.margin) edges.hold = {held, now, held, 0};
  }
}

void InputChecker::deselected(Time now, std::optional<SpiMode> mode, Outbox<Finding>& findings) {
  rose_at_ = now;
  const auto judge = [&](const TimingRow& row, const Worst& worst) {
    if (worst.margin != never) check(worst.time, row, worst.measured, worst.period, findings);
  };
  judge(timing::spi::period, period_);
  judge(timing::spi::t12, duty_);
  if (!mode) return;
  const Edges& active = edges_[mode->cpha];
  check(active.first, timing::spi::t9, active.first - fell_at_, 0, findings);
  check(now, timing::spi::t10, now - active.last, 0, findings);
  judge(mode->samples_on_rise() ? timing::spi::t14 : timing::spi::t18, active.hold);
}

}  // namespace advsim::spi
