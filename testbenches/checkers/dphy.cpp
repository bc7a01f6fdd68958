#include "testbenches/checkers/dphy.hpp"

#include <algorithm>
#include <utility>

#include "models/base/timing_tables.hpp"

namespace advsim {

namespace {

namespace dphy_rows = timing::dphy;

constexpr PinPair lp00{false, false};
constexpr PinPair lp01{false, true};
constexpr PinPair lp10{true, false};
constexpr PinPair lp11{true, true};

/// A lane that has not reached LP-11 this long after a burst was switched off.
constexpr Time longest_ending = microseconds(10);

bool depends_on_interval(const TimingRow& row) {
  return (row.min && row.min->percent_of_period != 0) ||
         (row.max && row.max->percent_of_period != 0);
}

}  // namespace

void DphyChecker::check(const TimingRow& row, Time now, Time value, Time rounding) {
  const Time interval = (byte_time_ + 4) / 8;
  if (interval == 0 && depends_on_interval(row)) return;
  judge_.check(row, now, {value, interval, rounding}, findings);
}

void DphyChecker::start(Time /*now*/, const DphyPins& pins) {
  if (pins.clock == lp11) clock_.state = State::stop;
  for (int i = 0; i < lanes_; ++i) {
    if (pins.data[i] == lp11) data_[i].state = State::stop;
  }
}

// The data lanes come first, so that data which change on a clock edge have a skew of 0.
void DphyChecker::take(Time now, const DphyPins& before, const DphyPins& pins) {
  const auto take_lane = [&](Lane& lane, PinPair was, PinPair pair) {
    if (was == pair) return;
    if (!was.hs || !pair.hs) {
      take_level(now, lane, was, pair);
    } else if (was.p != pair.p) {
      take_toggle(now, lane);
    }
    lane.changed_at = now;
  };
  for (int i = 0; i < lanes_; ++i) take_lane(data_[i], before.data[i], pins.data[i]);
  take_lane(clock_, before.clock, pins.clock);
}

void DphyChecker::take_toggle(Time now, Lane& lane) {
  if (lane.state == State::zero) {
    lane.state = State::burst;
    if (is_clock(lane)) {
      check(dphy_rows::clk_zero, now, now - lane.prepared_at);
      clock_began_at_ = now;
    } else {
      // The sync byte begins with three more zeros.
      check(dphy_rows::t11, now, now - lane.prepared_at - byte_time_ * 3 / 8, 8);
    }
  }
  lane.trail_at = now;
  if (is_clock(lane)) return take_clock_edge(now);
  lane.toggled_at = std::min(lane.toggled_at, now);
}

void DphyChecker::take_clock_edge(Time now) {
  const std::size_t known = std::min(edge_count_, clock_edges_.size());
  if (known != 0) {
    const Time oldest = clock_edges_[(edge_count_ - known) % clock_edges_.size()];
    byte_time_ = (now - oldest) * 8 / static_cast<Time>(known);
  }
  clock_edges_[edge_count_++ % clock_edges_.size()] = now;

  bool carries_data = false;
  for (int i = 0; i < lanes_; ++i) {
    const Time toggled_at = std::exchange(data_[i].toggled_at, never);
    if (toggled_at == never) continue;
    carries_data = true;
    check(dphy_rows::skew, now, now - toggled_at, 2);
  }
  if (carries_data && known == clock_edges_.size()) {
    check(dphy_rows::ui, now, (byte_time_ + 4) / 8);
  }
}

void DphyChecker::take_level(Time now, Lane& lane, PinPair before, PinPair pair) {
  State next = pair == lp11 ? State::stop : State::unknown;
  switch (lane.state) {
    case State::stop: next = leave_stop(now, lane, pair); break;
    case State::request:
      lane.prepared_at = now;
      if (pair == lp00) next = State::prepare;
      break;
    case State::prepare:
      if (pair.hs) next = enter_high_speed(now, lane);
      break;
    case State::burst: lane.ended_at = now; [[fallthrough]];
    case State::ending:
      if (pair.hs || now - lane.ended_at > longest_ending) break;
      next = end_burst(now, lane, pair);
      break;
    case State::escape: next = take_escape(now, lane, before, pair); break;
    case State::ulps:
      if (pair == lp10) next = State::waking;
      break;
    case State::waking:
      if (pair == lp11) check(dphy_rows::wakeup, now, now - lane.changed_at);
      break;
    case State::zero:
    case State::unknown: break;
  }
  lane.after_burst = lane.state == State::burst || lane.state == State::ending;
  lane.state = next;
  lane.toggled_at = never;
  if (is_clock(lane)) edge_count_ = 0;
}

DphyChecker::State DphyChecker::leave_stop(Time now, Lane& lane, PinPair pair) {
  if (pair != lp01 && pair != lp10) return State::unknown;
  if (lane.after_burst) check(dphy_rows::t15, now, now - lane.changed_at);
  if (pair == lp10) {
    lane.pulses = 1;
    lane.pulse_at = now;
    lane.marks = 1;
    return State::escape;
  }
  lane.requested_at = now;
  if (is_clock(lane)) return State::request;
  if (clock_began_at_ != never) {
    check(dphy_rows::clk_pre, now, now - std::exchange(clock_began_at_, never), 4);
  } else if (clock_.state != State::burst && clock_.state != State::unknown) {
    check(dphy_rows::clk_pre, now, 0);
  }
  return State::request;
}

DphyChecker::State DphyChecker::enter_high_speed(Time now, Lane& lane) {
  const bool clock = is_clock(lane);
  check(clock ? dphy_rows::clk_lpx : dphy_rows::t9, now, lane.prepared_at - lane.requested_at);
  check(clock ? dphy_rows::clk_prepare : dphy_rows::t10, now, now - lane.prepared_at,
        clock ? 0 : 4);
  return State::zero;
}

// The trail is the last bit's inverse, so it begins at the last toggle.
DphyChecker::State DphyChecker::end_burst(Time now, Lane& lane, PinPair pair) {
  if (pair != lp11) return State::ending;
  if (!is_clock(lane)) {
    check(dphy_rows::t12, now, lane.ended_at - lane.trail_at, 4);
    if (rise_time_) check(dphy_rows::t13, now, *rise_time_);
    check(dphy_rows::t14, now, now - lane.trail_at + rise_time_.value_or(0), 8);
    return State::stop;
  }
  check(dphy_rows::clk_trail, now, lane.ended_at - lane.trail_at);
  for (int i = 0; i < lanes_; ++i) {
    Lane& data = data_[i];
    if (data.state == State::burst) {
      check(dphy_rows::clk_post, now, 0);
    } else if (data.state == State::stop && data.ended_at != never) {
      check(dphy_rows::clk_post, now, lane.trail_at - data.ended_at, 32);
    }
  }
  return State::stop;
}

// Each LP-10 or LP-01 is a pulse of the XOR clock, and LP-00 lies between them.
DphyChecker::State DphyChecker::take_escape(Time now, Lane& lane, PinPair before, PinPair pair) {
  constexpr int entry_pulses = 2;
  constexpr unsigned ulps_marks = 0b10 << 8 | ulps_command;
  if (pair.hs) return State::unknown;
  if (is_clock(lane)) {
    if (pair == lp00) return State::ulps;
    return pair == lp11 ? State::stop : State::unknown;
  }
  const bool at_an_end = before != lp00 && (lane.pulses == 1 || pair == lp11);
  check(at_an_end ? dphy_rows::lp_end_pulse : dphy_rows::lp_pulse, now, now - lane.changed_at);
  if (pair == lp11) return State::stop;
  if (pair == lp00) {
    return lane.pulses == entry_pulses + 8 && lane.marks == ulps_marks ? State::ulps
                                                                       : State::escape;
  }
  check(dphy_rows::lp_period, now, now - std::exchange(lane.pulse_at, now));
  lane.pulses = std::min(lane.pulses + 1, entry_pulses + 9);
  lane.marks = lane.marks << 1 | (pair == lp10 ? 1 : 0);
  return State::escape;
}

}  // namespace advsim
