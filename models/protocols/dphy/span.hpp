#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/clock.hpp"
#include "advsim/models/protocols/dphy/signals.hpp"

// What the transmitter has decided to do, in byte clocks. Each level is a view of this.

namespace advsim {

/// What a lane's drivers do for one byte clock.
enum class Drive : std::uint8_t {
  lp00,
  lp01,
  lp10,
  lp11,
  hs_steady,  ///< The zero period or the trail.
  hs_sync,
  hs_data,
  hs_clock,
};

struct LaneCycle {
  Drive drive = Drive::lp00;
  LaneState state = LaneState::other;
  std::uint8_t bits = 0;  ///< First in bit 0: the bits at HS swing, and the N wire in `lp00`.
};

/// The byte clock in which LP-01 gives way to LP-00, after `late` unit intervals.
constexpr LaneCycle prepare_cycle(int late) {
  return {Drive::lp00, LaneState::other, static_cast<std::uint8_t>((1 << late) - 1)};
}

/// A lane's course through a span, bursts aside.
struct LanePlan {
  struct Change {
    int cycle;
    LaneCycle to;
  };
  LaneCycle initial;
  std::vector<Change> changes;
};

/// The periods around a burst, in byte clocks.
struct BurstShape {
  int lpx = 1;
  int prepare = 1;
  int zero = 1;
  int trail = 1;
  int prepare_late = 0;  ///< In unit intervals.

  /// From LP-11 to LP-11, on a lane that carries `bytes` after its sync byte.
  constexpr int cycles(int bytes) const { return lpx + prepare + zero + 1 + bytes + trail; }
};

struct Burst {
  int first_cycle = 0;
  int end_cycle = 0;
  std::vector<std::uint8_t> bytes;
  BurstShape shape{};

  // What faults have done to it.
  std::uint8_t sync = hs_sync_byte;  ///< On lane 0.
  int late_lane = 0;
  int late_cycles = 0;
  int late_eighths = 0;  ///< Of a unit interval, on top of those.

  /// The late lane's trail is longer by this, so that its bits still end before LP-11.
  int late_trail() const { return late_eighths >= 8 ? 1 : 0; }
  int cycles(int lanes) const {
    return shape.cycles((static_cast<int>(bytes.size()) + lanes - 1) / lanes) + late_cycles +
           late_trail();
  }
};

/// A line, or a stretch of the idle clock.
struct DphySpan {
  LineClock clock;
  LanePlan clock_plan;
  LanePlan data_plan;  ///< Of every data lane.
  std::vector<Burst> bursts;
  int lanes = 1;  ///< That carry the bursts.
  LaneMap map;
};

}  // namespace advsim
