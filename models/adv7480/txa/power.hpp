#pragma once

#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/readback.hpp"
#include "advsim/models/protocols/dphy/settings.hpp"

namespace advsim {

/// Transmitter A's PLL, and what its start and stop bits ask of the D-PHY. Only their values
/// matter, not the order in which firmware writes them.
class TxaPower {
 public:
  static constexpr Time pll_lock_time = microseconds(1250);

  /// Call it at each change of the settings, and at next_event().
  void update(const Adv7480Settings& settings, Time now, Outbox<Stamped<Readback>>& readback,
              Outbox<Finding>& findings);
  Time next_event() const { return pll_ == Pll::locking ? locks_at_ : never; }

  const DphySettings& phy() const { return phy_; }
  bool running() const { return phy_.phy_powered && phy_.transmitter_on && phy_.core_powered; }

 private:
  enum class Pll { off, locking, locked };

  void update_pll(const Adv7480Settings& settings, Time now, Outbox<Stamped<Readback>>& readback);

  Pll pll_ = Pll::off;
  Time locks_at_ = 0;
  DphySettings phy_;
};

}  // namespace advsim
