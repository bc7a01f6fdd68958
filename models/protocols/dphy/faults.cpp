#include "advsim/models/protocols/dphy/faults.hpp"

#include <fmt/core.h>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/findings.hpp"
#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

namespace {

bool is_of_the_lanes(FaultKind kind) {
  return kind == FaultKind::sync_byte || kind == FaultKind::lane_skew ||
         kind == FaultKind::dphy_timing;
}

// The first 1, which receivers align to, is left alone.
std::string spoil_sync(const Strike& strike, Burst& burst) {
  burst.sync = static_cast<std::uint8_t>(hs_sync_byte ^ strike.pick_bits(strike.amount, 4) << 4);
  return fmt::format("data lane 0 sent {:02X} for its sync byte", burst.sync);
}

std::string delay_lane(const Strike& strike, int lanes, Burst& burst) {
  burst.late_lane = strike.pick(lanes);
  burst.late_cycles = strike.amount / lane_skew_per_byte;
  burst.late_eighths = strike.amount % lane_skew_per_byte;
  return fmt::format("data lane {} was {:g} UI late", burst.late_lane, strike.amount / 8.0);
}

// Each is far enough out to lie beyond the window that D-PHY gives a receiver.
std::string break_timing(const Strike& strike, const LineClock& clock, BurstShape& shape) {
  const Time interval = std::max<Time>(1, clock.at(1, 8) - clock.start);
  const auto lasted = [&](const TimingRow& row, int intervals) {
    return fmt::format("{} ({}) lasted {}", row.symbol, row.name,
                       format_time(clock.at(intervals, 8) - clock.start));
  };
  if (strike.amount == 12) {
    shape.trail = 1;
    return lasted(timing::dphy::t12, 8);
  }
  if (strike.amount == 11) {
    shape.zero = 0;
    return lasted(timing::dphy::t11, 8 * shape.prepare - shape.prepare_late);
  }
  shape.prepare = static_cast<int>(timing::dphy::t11.at(Corner::min, interval) / interval / 8) + 2;
  return lasted(timing::dphy::t10, 8 * shape.prepare - shape.prepare_late);
}

}  // namespace

void DphyFaults::add(const Fault& fault, PacketDamage damage) {
  if (damage == nullptr && !is_of_the_lanes(fault.kind)) {
    refuse_fault(fault, "the D-PHY alone does not know the packets' format");
  }
  schedule_.add(fault);
  if (damage != nullptr) damage_ = damage;
}

void DphyFaults::cancel_hidden(Time time, Outbox<Finding>& findings) {
  schedule_.cancel([&](const Fault& fault) {
    const Level needed = coarsest_level(fault);
    if (fault.time > time || needed <= finest_) return false;
    const std::string name = to_string(fault);
    findings.push(rules::fault_level(
        time, name + " cannot show at the level at which the CSI-2 port runs",
        fmt::format("run the port at {} level", needed == Level::word ? "word or pins" : "pins"),
        name));
    return true;
  });
}

void DphyFaults::strike(const DphySpan& span, int index, Burst& burst, Outbox<Finding>& findings) {
  cancel_hidden(span.clock.start, findings);
  schedule_.offer(span.clock.start, index, findings, [&](const Strike& strike) -> StrikeEffect {
    if (burst.bytes.empty()) return std::nullopt;
    switch (strike.kind) {
      case FaultKind::sync_byte: return spoil_sync(strike, burst);
      case FaultKind::lane_skew: return delay_lane(strike, span.lanes, burst);
      case FaultKind::dphy_timing: return break_timing(strike, span.clock, burst.shape);
      default: return damage_(strike, burst.bytes);
    }
  });
}

}  // namespace advsim
