#pragma once

#include <algorithm>

#include "models/base/readback.hpp"
#include "models/power/crystal_checker.hpp"
#include "models/power/draw.hpp"
#include "models/power/supply_checker.hpp"

namespace advsim {

/// A chip's supply pins and crystal input, and what it draws. It only watches: the other blocks run
/// the same whatever it finds. A supply that is never set is nominal, and a crystal ideal.
class PowerMonitor {
 public:
  explicit PowerMonitor(AnyPart part) : part_(part), supplies_(part) {}

  // A level acts once all else at `now` has happened, so the order of calls within an instant does
  // not matter. RESET starts high.
  /// Throws InputError if the part has no such pin, or `volts` is not a finite number.
  void set_supply(Time now, Rail rail, double volts);
  void set_reset(Time now, bool level);
  /// XTALN of an ADV728x, or XTALP of an ADV7480.
  void set_crystal(Time now, bool level);

  // For draw(): the control port's settings and, on an ADV7480, the MHL sink's readback.
  void put(const Stamped<CoreSettings>& settings);
  void put(const Stamped<Adv7480Settings>& settings);
  void put(const Stamped<Readback>& bits);

  Time next_event() const {
    return std::min({levels_due_, supplies_.next_event(), crystal_.next_event()});
  }
  void advance_to(Time now);

  AnyPart part() const { return part_; }
  /// For the latest settings and voltages.
  PowerDraw draw(const Thermal& thermal = {}) const;
  void add_margins(MarginLog& log) const;

  Outbox<Finding> findings;

 private:
  AnyPart part_;
  SupplyLevels levels_;
  Time levels_due_ = never;
  SupplyChecker supplies_;
  CrystalChecker crystal_;
  PowerState state_;  ///< As if the link were HDMI.
  bool mhl_ = false;
};

/// Throws InputError unless the part has that supply pin.
void require_rail(AnyPart part, Rail rail);

}  // namespace advsim
