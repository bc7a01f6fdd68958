#include "advsim/models/common/power/crystal_checker.hpp"

#include <fmt/core.h>

#include <cmath>
#include <string>
#include <utility>

#include "advsim/models/common/power/findings.hpp"
#include "advsim/models/core/clock.hpp"

namespace advsim {

void CrystalChecker::set_needed(Time now, bool needed) {
  if (std::exchange(needed_, needed) == needed) return;
  stopped_at_ = now + longest_pause;
  window_began_ = never;
}

void CrystalChecker::sense(Time now, bool level, Outbox<Finding>& findings) {
  advance_to(now, findings);
  const bool first = !std::exchange(sensed_, true);
  const bool rose = !std::exchange(level_, level) && level;
  if (first || rose) stopped_at_ = now + longest_pause;
  if (first || !rose || !needed_) return;
  if (window_began_ != never) {
    if (++cycles_ < window) return;
    judge(now, findings);
  }
  window_began_ = now;
  cycles_ = 0;
}

void CrystalChecker::advance_to(Time now, Outbox<Finding>& findings) {
  if (next_event() > now || next_event() == never) return;
  findings.push(rules::crystal_frequency(
      std::exchange(stopped_at_, never),
      fmt::format("the crystal input has had no rising edge for {}", format_time(longest_pause)),
      "drive it at 28.63636 MHz, or leave it unbound for an ideal crystal", "stopped"));
  window_began_ = never;
}

void CrystalChecker::judge(Time now, Outbox<Finding>& findings) {
  const double hertz = window / to_seconds(now - window_began_);
  // To the tenth, so that the rounding of edges cannot fail a clock that is at the limit.
  const double ppm = std::round((hertz / crystal.hertz() - 1) * 1e7) / 10;
  const double margin = limit_ppm - std::abs(ppm);
  margins_.add({std::string(rules::crystal_frequency.id), "fXTAL", Unit::ppm, margin, now, ppm, ppm,
                1, margin < 0 ? 1U : 0U});
  if (margin >= 0) return;
  findings.push(rules::crystal_frequency(
      now,
      fmt::format("the crystal input runs at {:.5f} MHz, which is {:+.1f} ppm; the limit is {:g}",
                  hertz / 1e6, ppm, limit_ppm),
      "use 28.63636 MHz: a period of 34.921 ns is near enough", "fXTAL"));
}

}  // namespace advsim
