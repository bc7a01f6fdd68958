#pragma once

#include <algorithm>

#include "advsim/models/common/power/crystal_checker.hpp"
#include "advsim/models/common/power/draw.hpp"
#include "advsim/models/common/power/supply_checker.hpp"

namespace advsim {

/// A chip's supply pins and crystal input, and what it draws. It only watches: the other blocks run
/// the same whatever it finds. A supply that is never set is nominal, and a crystal ideal.
class PowerMonitor {
 public:
  explicit PowerMonitor(Part part) : part_(part), supplies_(part) {}

  // A level acts once all else at `now` has happened, so the order of calls within an instant does
  // not matter. RESET starts high.
  /// Throws InputError if the part has no such pin, or `volts` is not a finite number.
  void set_supply(Time now, Rail rail, double volts);
  void set_reset(Time now, bool level);
  /// XTALN of an ADV728x, or XTALP of an ADV7480.
  void set_crystal(Time now, bool level);

  Time next_event() const {
    return std::min({levels_due_, supplies_.next_event(), crystal_.next_event()});
  }
  void advance_to(Time now);

  Part part() const { return part_; }
  /// At the latest voltages.
  PowerDraw draw(const PowerState& state, const Thermal& thermal = {}) const {
    return power_draw(part_, state, thermal, levels_.volts);
  }
  void add_margins(MarginLog& log) const;

  Outbox<Finding> findings;

 private:
  Part part_;
  SupplyLevels levels_;
  Time levels_due_ = never;
  SupplyChecker supplies_;
  CrystalChecker crystal_;
};

/// Throws InputError unless the part has that supply pin.
void require_rail(Part part, Rail rail);

}  // namespace advsim
