#include "advsim/testbenches/monitors/checkers/dphy.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

namespace {

namespace dphy_rows = timing::dphy;

constexpr PinPair lp00{false, false};
constexpr PinPair lp01{false, true};
constexpr PinPair lp10{true, false};
constexpr PinPair lp11{true, true};

/// A lane that has not reached LP-11 this long after a burst was switched off.
constexpr Time longest_ending = microseconds(10);

/// How many unit intervals the row's limits hold, rounded up.
int intervals_in(const TimingRow& row) {
  const int percent = std::max(row.min.value_or(TimingValue{}).percent_of_period,
                               row.max.value_or(TimingValue{}).percent_of_period);
  return (percent + 99) / 100;
}

}  // namespace

void DphyChecker::check(const TimingRow& row, Time now, Time value) {
  const int intervals = intervals_in(row);
  if (intervals == 0) return judge_.check(row, now, {value}, findings);
  if (interval_ != 0)
    judge_.check(row, now, {value, interval_, 1 + intervals * interval_doubt_}, findings);
}

void DphyChecker::start(Time /*now*/, const DphyPins& pins) {
  if (pins.clock == lp11) clock_.state = State::stop;
  if (pins.clock.hs) clock_.state = State::burst;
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
  Burst& burst = lane.burst;
  if (lane.state == State::zero) {
    lane.state = State::burst;
    burst.first_toggle = now;
    if (is_clock(lane)) judge_clock_start(now);
  }
  burst.last_toggle = now;
  if (is_clock(lane)) return take_clock_edge(now);
  burst.unclocked_at = std::min(burst.unclocked_at, now);
}

void DphyChecker::take_clock_edge(Time now) {
  const Time previous = std::exchange(clock_edge_at_, now);
  for (int i = 0; i < lanes_; ++i) {
    if (data_[i].state < State::request || data_[i].state > State::burst) continue;
    Burst& burst = data_[i].burst;
    if (burst.unclocked_at != never) burst.skew.add(now - std::exchange(burst.unclocked_at, never));
    if (previous == never || previous < burst.requested_at) continue;
    burst.intervals.add(now - previous);
    burst.interval_sum += now - previous;
    ++burst.interval_count;
  }
}

void DphyChecker::take_level(Time now, Lane& lane, PinPair before, PinPair pair) {
  State next = pair == lp11 ? State::stop : State::unknown;
  switch (lane.state) {
    case State::stop: next = leave_stop(now, lane, pair); break;
    case State::request:
      lane.burst.prepared_at = now;
      if (pair == lp00) next = State::prepare;
      break;
    case State::prepare:
      lane.burst.high_speed_at = now;
      if (pair.hs) next = State::zero;
      break;
    case State::burst: lane.burst.ended_at = now; [[fallthrough]];
    case State::ending:
      if (pair.hs || now - lane.burst.ended_at > longest_ending) break;
      if (pair != lp11) {
        next = State::ending;
      } else if (is_clock(lane)) {
        judge_clock_stop(now);
      } else {
        judge_data_burst(now, lane.burst);
      }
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
  if (is_clock(lane)) clock_edge_at_ = clock_began_at_ = never;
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
  lane.burst = {now};
  if (is_clock(lane)) return State::request;
  if (clock_began_at_ != never) {
    lane.burst.clock_lead = now - std::exchange(clock_began_at_, never);
  } else if (clock_.state != State::burst && clock_.state != State::unknown) {
    lane.burst.clock_lead = 0;
  }
  return State::request;
}

void DphyChecker::judge_data_burst(Time now, const Burst& burst) {
  if (const Time count = burst.interval_count; count != 0) {
    interval_ = (burst.interval_sum + count / 2) / count;
    interval_doubt_ = 1 + (burst.intervals.most - burst.intervals.least + count / 2) / count;
    judge_.check(dphy_rows::ui, now, {interval_, 0, interval_doubt_ - 1}, findings);
  }
  if (burst.clock_lead) check(dphy_rows::clk_pre, burst.requested_at, *burst.clock_lead);
  check(dphy_rows::t9, burst.prepared_at, burst.prepared_at - burst.requested_at);
  check(dphy_rows::t10, burst.high_speed_at, burst.high_speed_at - burst.prepared_at);
  // The sync byte begins with three more zeros.
  check(dphy_rows::t11, burst.first_toggle, burst.first_toggle - 3 * interval_ - burst.prepared_at);
  if (burst.skew.least != never) {
    check(dphy_rows::skew, now, burst.skew.least);
    check(dphy_rows::skew, now, burst.skew.most);
  }
  // The trail is the last bit's inverse, so it begins at the last toggle.
  check(dphy_rows::t12, burst.ended_at, burst.ended_at - burst.last_toggle);
  if (rise_time_) check(dphy_rows::t13, now, *rise_time_);
  check(dphy_rows::t14, now, now - burst.last_toggle + rise_time_.value_or(0));
}

void DphyChecker::judge_clock_start(Time now) {
  const Burst& clock = clock_.burst;
  check(dphy_rows::clk_lpx, clock.prepared_at, clock.prepared_at - clock.requested_at);
  check(dphy_rows::clk_prepare, clock.high_speed_at, clock.high_speed_at - clock.prepared_at);
  check(dphy_rows::clk_zero, now, now - clock.prepared_at);
  clock_began_at_ = now;
}

void DphyChecker::judge_clock_stop(Time now) {
  const Burst& clock = clock_.burst;
  check(dphy_rows::clk_trail, now, clock.ended_at - clock.last_toggle);
  for (int i = 0; i < lanes_; ++i) {
    const Lane& data = data_[i];
    if (data.state == State::burst) {
      check(dphy_rows::clk_post, now, 0);
    } else if (data.burst.ended_at != never) {
      check(dphy_rows::clk_post, now, clock.last_toggle - data.burst.ended_at);
    }
  }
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
