#include "advsim/models/common/power/monitor.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

void require_rail(Part part, Rail rail) {
  if (limits_of(part, rail)) return;
  throw InputError(fmt::format("the {} has no {}", name_of(part), to_string(rail)));
}

void PowerMonitor::set_supply(Time now, Rail rail, double volts) {
  if (levels_.volts[rail] == volts) return;
  require_rail(part_, rail);
  if (!std::isfinite(volts)) {
    throw InputError(fmt::format("{} was set to {}, which is no voltage", to_string(rail), volts));
  }
  advance_to(now);
  levels_.volts[rail] = volts;
  levels_due_ = now + 1;
}

void PowerMonitor::set_reset(Time now, bool level) {
  if (levels_.reset == level) return;
  advance_to(now);
  levels_.reset = level;
  levels_due_ = now + 1;
}

void PowerMonitor::set_crystal(Time now, bool level) {
  advance_to(now);
  crystal_.sense(now, level, findings);
}

void PowerMonitor::advance_to(Time now) {
  if (levels_due_ <= now && levels_due_ != never) {
    const Time time = std::exchange(levels_due_, never) - 1;
    supplies_.sense(time, levels_, findings);
    crystal_.set_needed(time, levels_.reset && supplies_.up());
  }
  supplies_.advance_to(now, findings);
  crystal_.advance_to(now, findings);
}

void PowerMonitor::add_margins(MarginLog& log) const {
  supplies_.add_margins(log);
  for (const Margin& margin : crystal_.margins().all()) log.add(margin);
}

}  // namespace advsim
