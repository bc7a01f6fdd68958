#include "advsim/models/protocols/dphy/waveform.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "advsim/models/core/timing_tables.hpp"
#include "advsim/models/protocols/dphy/pin_levels.hpp"

namespace advsim {

namespace {

std::vector<LaneCycle> unroll(const LanePlan& plan, int cycles) {
  std::vector<LaneCycle> lane(cycles);
  const auto fill = [&lane](int from, int to, LaneCycle with) {
    for (int cycle = from; cycle < to; ++cycle) lane[cycle] = with;
  };
  LanePlan::Change present{0, plan.initial};
  for (const LanePlan::Change& change : plan.changes) {
    fill(present.cycle, std::min(change.cycle, cycles), present.to);
    present = change;
  }
  fill(present.cycle, cycles, present.to);
  return lane;
}

// Byte k of a packet goes to lane k mod N, and each lane starts its trail when its bytes run out.
void draw(const Burst& burst, std::size_t lane, std::size_t lanes, std::vector<LaneCycle>& cycles) {
  BurstShape shape = burst.shape;
  if (static_cast<int>(lane) == burst.late_lane) {
    shape.zero += burst.late_cycles;
    shape.trail += burst.late_trail();
  }
  auto at = cycles.begin() + burst.first_cycle;
  const auto add = [&](int count, Drive drive, std::uint8_t bits = 0) {
    at = std::fill_n(at, count, LaneCycle{drive, LaneState::other, bits});
  };
  add(shape.lpx, Drive::lp01);
  *at++ = prepare_cycle(shape.prepare_late);
  add(shape.prepare - 1, Drive::lp00);
  add(shape.zero, Drive::hs_steady);
  add(1, Drive::hs_sync, lane == 0 ? burst.sync : hs_sync_byte);
  for (std::size_t k = lane; k < burst.bytes.size(); k += lanes) {
    add(1, Drive::hs_data, burst.bytes[k]);
  }
  const bool last_bit = (std::prev(at)->bits & 0x80) != 0;
  add(shape.trail, Drive::hs_steady, last_bit ? 0x00 : 0xFF);
}

/// A pair's P, N and HS wires through a byte clock, with the first unit interval in bit 0.
struct PairWires {
  unsigned p;
  unsigned n;
  bool hs;
};

PairWires wires_of(const LaneCycle& cycle) {
  switch (cycle.drive) {
    case Drive::lp00: return {0x00, cycle.bits, false};
    case Drive::lp01: return {0x00, 0xFF, false};
    case Drive::lp10: return {0xFF, 0x00, false};
    case Drive::lp11: return {0xFF, 0xFF, false};
    default: return {cycle.bits, cycle.bits ^ 0xFFU, true};
  }
}

/// The levels of all the pins in each unit interval of a byte clock.
using CycleLevels = std::array<std::uint16_t, 8>;

void add_pair(const LaneCycle& cycle, int shift, CycleLevels& levels) {
  const PairWires wires = wires_of(cycle);
  const auto at = [shift](PinLevels pin) { return static_cast<std::uint16_t>(pin << shift); };
  // With masks from a table, the compiler does the eight at once.
  constexpr CycleLevels masks{1, 2, 4, 8, 16, 32, 64, 128};
  const auto p = static_cast<std::uint16_t>(wires.p);
  const auto n = static_cast<std::uint16_t>(wires.n);
  for (std::size_t bit = 0; bit < levels.size(); ++bit) {
    levels[bit] |= static_cast<std::uint16_t>(((p & masks[bit]) != 0 ? at(dphy_levels::p) : 0) |
                                              ((n & masks[bit]) != 0 ? at(dphy_levels::n) : 0) |
                                              (wires.hs ? at(dphy_levels::hs) : 0));
  }
}

}  // namespace

DphyWaveform::DphyWaveform(const DphySpan& span, int lanes)
    : clock_(span.clock),
      map_(span.map),
      clock_cycles_(unroll(span.clock_plan, clock_.cycles)),
      data_cycles_(lanes, unroll(span.data_plan, clock_.cycles)) {
  for (int pair = 0; pair < lanes; ++pair) {
    const int lane = map_.lane_on_pair[pair];
    if (lane >= span.lanes) continue;
    for (const Burst& burst : span.bursts) {
      draw(burst, lane, span.lanes, data_cycles_[pair]);
      if (burst.late_eighths == 0 || lane != burst.late_lane) continue;
      lags_.push_back(
          {pair, clock_.at(burst.first_cycle), clock_.at(burst.end_cycle), burst.late_eighths});
    }
  }
}

void DphyWaveform::add_words(Schedule<Ppi>& edges) const {
  Ppi ppi;
  ppi.clock_swap = map_.clock_swap;
  for (int cycle = 0; cycle < clock_.cycles; ++cycle) {
    const LaneCycle& clock = clock_cycles_[cycle];
    bool changed = cycle == 0 || ppi.byte_clock || ppi.clock != clock.state;
    ppi.byte_clock = false;
    ppi.clock = clock.state;
    for (std::size_t lane = 0; lane < data_cycles_.size(); ++lane) {
      const LaneCycle& data = data_cycles_[lane][cycle];
      const bool valid = data.drive == Drive::hs_data;
      const bool sync = data.drive == Drive::hs_sync;
      changed |= ppi.data[lane].state != data.state;
      ppi.data[lane] = {valid ? data.bits : std::uint8_t{0}, valid, valid || sync,
                        sync && data.bits == hs_sync_byte, data.state};
    }
    if (changed) edges.push(clock_.at(cycle), ppi);
    if (clock.drive == Drive::hs_clock) {
      ppi.byte_clock = true;
      edges.push(clock_.at(2 * cycle + 1, 2), ppi);
    }
  }
}

void DphyWaveform::trace_pins(Time clock_lag, int clock_swap, PinEdges& edges) const {
  using dphy_levels::shift_of;
  const int clock_shift = shift_of(clock_swap - 1);
  const PinLevels clock_wires = (dphy_levels::p | dphy_levels::n) << clock_shift;

  edges.append(16 * clock_cycles_.size(), [&, clock_lag](auto add) {
    LineSteps intervals(clock_, 8);
    PinLevels last = ~PinLevels{0};  // So that the span begins with an edge.
    for (std::size_t cycle = 0; cycle < clock_cycles_.size(); ++cycle) {
      CycleLevels levels{};
      const LaneCycle& clock = clock_cycles_[cycle];
      add_pair(clock, clock_shift, levels);
      for (int pair = 0; pair < static_cast<int>(data_cycles_.size()); ++pair) {
        add_pair(data_cycles_[pair][cycle], pair == clock_swap - 1 ? 0 : shift_of(pair), levels);
      }

      // The running clock enters and leaves each cycle at HS-0. Without it, no lane carries bits.
      if (clock.drive == Drive::hs_clock) {
        for (int bit = 0; bit < 8; ++bit, intervals.advance()) {
          const PinLevels launched = levels[bit] ^ (bit % 2 == 0 ? 0 : clock_wires);
          add(intervals.time(), launched, launched != last);
          last = launched ^ clock_wires;
          add(intervals.time() + clock_lag, last, true);
        }
      } else {
        for (int bit = 0; bit < 8; ++bit, intervals.advance()) {
          const PinLevels launched = levels[clock.bits != 0 ? bit : 0];
          add(intervals.time(), launched, std::exchange(last, launched) != launched);
        }
      }
    }
  });
}

// A fault's lag counts from the middle of the window, so that it does the same at every corner.
Time DphyWaveform::lead_of(SeededCorner corner, int pair, Time time) const {
  constexpr int skew_draws = 0xD940;
  const Time interval = clock_.at(1, 8) - clock_.start;
  for (const Lag& lag : lags_) {
    if (lag.pair == pair && time >= lag.from && time < lag.to)
      return interval * (4 - lag.eighths) / 8;
  }
  return corner.at(timing::dphy::skew, time, skew_draws + pair, interval);
}

void DphyWaveform::add_pins(SeededCorner corner, PinEdges& edges) const {
  const Time clock_lag = timing::dphy::skew.at(corner.corner, clock_.at(1, 8) - clock_.start);
  if (!corner.is_random() && lags_.empty()) return trace_pins(clock_lag, map_.clock_swap, edges);

  struct Change {
    int lane;
    PinPair to;
  };
  Schedule<Change> changes;
  DphyPins last;
  PinEdges nominal;
  trace_pins(clock_lag, 0, nominal);
  for (const auto& [time, levels] : nominal) {
    const DphyPins pins = dphy_levels::unpack(levels);
    const bool first = time == clock_.start;
    if (first || pins.clock != last.clock) changes.push(time, {clock_lane, pins.clock});
    for (int lane = 0; lane < static_cast<int>(data_cycles_.size()); ++lane) {
      const PinPair to = pins.data[lane];
      if (!first && to == last.data[lane]) continue;
      const bool bit_edge = to.hs && last.data[lane].hs;
      const Time lead = bit_edge ? lead_of(corner, lane, time) : clock_lag;
      changes.push(time + clock_lag - lead, {lane, to});
    }
    last = pins;
  }

  DphyPins pins;
  while (!changes.empty()) {
    const auto [time, change] = changes.pop();
    (change.lane == clock_lane ? pins.clock : pins.data[change.lane]) = change.to;
    if (changes.next_due() == time) continue;
    edges.push(time, dphy_levels::swap_clock(dphy_levels::pack(pins), map_.clock_swap));
  }
}

}  // namespace advsim
