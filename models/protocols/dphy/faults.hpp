#pragma once

#include "advsim/models/core/fault_schedule.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/models/protocols/dphy/span.hpp"

namespace advsim {

/// Does a fault of the packet layer to a packet. One that it empties is not sent.
using PacketDamage = StrikeEffect (*)(const Strike&, std::vector<std::uint8_t>& packet);

/// The faults of a D-PHY link. Those of its packets strike here too, since only the D-PHY knows
/// which packets reach the pins.
class DphyFaults {
 public:
  /// Throws InputError for a fault of the packet layer that comes without `damage`.
  void add(const Fault& fault, PacketDamage damage);
  void watch(Level level) { finest_ = std::max(finest_, level); }

  bool due(Time line_start) const { return schedule_.due(line_start); }
  /// `index` is the burst's place in the span's line.
  void strike(const DphySpan& span, int index, Burst& burst, Outbox<Finding>& findings);

 private:
  void cancel_hidden(Time time, Outbox<Finding>& findings);

  FaultSchedule schedule_;
  PacketDamage damage_ = nullptr;
  Level finest_ = Level::tlm;
};

}  // namespace advsim
