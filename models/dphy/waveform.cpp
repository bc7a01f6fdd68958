#include "models/dphy/waveform.hpp"

#include <algorithm>
#include <utility>

#include "models/base/timing_tables.hpp"

namespace advsim {

namespace {

std::vector<LaneCycle> unroll(const LanePlan& plan, int cycles) {
  std::vector<LaneCycle> lane;
  lane.reserve(cycles);
  LaneCycle present = plan.initial;
  for (const LanePlan::Change& change : plan.changes) {
    lane.resize(change.cycle, present);
    present = change.to;
  }
  lane.resize(cycles, present);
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

constexpr PinPair hs_pair(bool bit) { return {bit, !bit, true}; }

PinPair pair_at(const LaneCycle& cycle, int bit) {
  switch (cycle.drive) {
    case Drive::lp00: return {false, (cycle.bits >> bit & 1) != 0};
    case Drive::lp01: return {false, true};
    case Drive::lp10: return {true, false};
    case Drive::lp11: return {true, true};
    default: return hs_pair((cycle.bits >> bit & 1) != 0);
  }
}

bool update(PinPair& pair, PinPair value) {
  const bool changed = pair != value;
  pair = value;
  return changed;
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

DphyPins DphyWaveform::placed(DphyPins pins) const {
  if (map_.clock_swap != 0) std::swap(pins.clock, pins.data[map_.clock_swap - 1]);
  return pins;
}

template <class Add>
void DphyWaveform::trace_pins(Time clock_lag, Add add) const {
  DphyPins pins;
  for (int cycle = 0; cycle < clock_.cycles; ++cycle) {
    // The running clock enters and leaves each cycle at HS-0. Without it, no lane carries bits.
    const LaneCycle& clock = clock_cycles_[cycle];
    const bool running = clock.drive == Drive::hs_clock;
    bool changed = cycle == 0;
    for (int bit = 0; bit < (running || clock.bits != 0 ? 8 : 1); ++bit) {
      if (bit == 0 || !running) changed |= update(pins.clock, pair_at(clock, bit));
      const Time time = clock_.at(8 * cycle + bit, 8);
      for (std::size_t lane = 0; lane < data_cycles_.size(); ++lane) {
        changed |= update(pins.data[lane], pair_at(data_cycles_[lane][cycle], bit));
      }
      if (changed) add(time, pins);
      changed = false;
      if (running) {
        pins.clock = hs_pair(bit % 2 == 0);
        add(time + clock_lag, pins);
      }
    }
  }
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

void DphyWaveform::add_pins(SeededCorner corner, Schedule<DphyPins>& edges) const {
  const Time clock_lag = timing::dphy::skew.at(corner.corner, clock_.at(1, 8) - clock_.start);
  if (!corner.is_random() && lags_.empty()) {
    return trace_pins(clock_lag,
                      [&](Time time, const DphyPins& pins) { edges.push(time, placed(pins)); });
  }

  struct Change {
    int lane;
    PinPair to;
  };
  Schedule<Change> changes;
  DphyPins last;
  trace_pins(clock_lag, [&](Time time, const DphyPins& pins) {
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
  });

  DphyPins pins;
  while (!changes.empty()) {
    const auto [time, change] = changes.pop();
    (change.lane == clock_lane ? pins.clock : pins.data[change.lane]) = change.to;
    if (changes.next_due() != time) edges.push(time, placed(pins));
  }
}

}  // namespace advsim
