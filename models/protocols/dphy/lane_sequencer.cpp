#include "advsim/models/protocols/dphy/lane_sequencer.hpp"

#include <algorithm>

#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

namespace {

// No register sets TCLK-PRE or TCLK-POST. One cycle over D-PHY's minimum covers the clock's skew.
int cycles_to_cover(const TimingRow& row, Time period) {
  return static_cast<int>((row.at(Corner::min, period / 8) + period - 1) / period) + 1;
}

Time period_of(const LineClock& clock) { return std::max<Time>(1, clock.at(1) - clock.start); }

}  // namespace

LanePlan LaneSequencer::run(const LineClock& clock, Rest goal, const DphySettings& counts) {
  LanePlan plan{present_, {}};
  int cycle = cycles_owed_;
  while (cycle < clock.cycles && (!steps_.empty() || rest_ != goal) &&
         clock.at(cycle) >= held_until_) {
    if (steps_.empty()) {
      // Automatic counts suit this span only, so the clock's start must not run over into the next.
      if (counts.automatic && cycle != 0 && rest_ == Rest::stop && goal == Rest::running) break;
      begin_sequence(goal, clock, counts);
    }
    const Step step = steps_.front();
    steps_.pop_front();
    present_ = step.lane;
    plan.changes.push_back({cycle, present_});
    held_until_ = clock.at(cycle) + step.least_time;
    cycle += step.cycles;
  }
  cycles_owed_ = std::max(0, cycle - clock.cycles);
  return plan;
}

LanePlan LaneSequencer::switch_off() {
  LanePlan plan{present_, {{0, LaneCycle{}}}};
  *this = LaneSequencer(kind_);
  return plan;
}

void LaneSequencer::begin_sequence(Rest goal, const LineClock& clock, const DphySettings& counts) {
  if (rest_ == Rest::low) {
    wake();
  } else if (rest_ == Rest::running) {
    stop_clock(clock, counts);
  } else if (goal == Rest::low) {
    enter_ulps(counts);
  } else {
    start_clock(counts);
    add(Drive::hs_clock, cycles_to_cover(timing::dphy::clk_pre, period_of(clock)),
        LaneState::high_speed);
  }
}

void LaneSequencer::add(Drive drive, int cycles, LaneState state) {
  steps_.push_back({{drive, state}, cycles});
}

void LaneSequencer::wake() {
  steps_.push_back({{Drive::lp10, LaneState::other}, 1, timing::dphy::wakeup.at(Corner::min)});
  steps_.push_back({{Drive::lp11, LaneState::stop}, 1, timing::dphy::init.at(Corner::min)});
  rest_ = Rest::stop;
}

void LaneSequencer::enter_ulps(const DphySettings& counts) {
  add(Drive::lp10, counts.tlpx);
  if (kind_ == Kind::data) {
    add(Drive::lp00, counts.tlpx);
    add(Drive::lp01, counts.tlpx);
    for (int bit = 7; bit >= 0; --bit) {
      add(Drive::lp00, counts.tlpx);
      add((ulps_command >> bit & 1) != 0 ? Drive::lp10 : Drive::lp01, counts.tlpx);
    }
  }
  add(Drive::lp00, counts.tlpx, LaneState::ulps);
  rest_ = Rest::low;
}

void LaneSequencer::start_clock(const DphySettings& counts) {
  add(Drive::lp01, counts.tlpx);
  steps_.push_back({prepare_cycle(counts.tclk_prepare_late), 1});
  if (counts.tclk_prepare > 1) add(Drive::lp00, counts.tclk_prepare - 1);
  add(Drive::hs_steady, counts.tclk_zero, LaneState::high_speed);
  rest_ = Rest::running;
}

void LaneSequencer::stop_clock(const LineClock& clock, const DphySettings& counts) {
  add(Drive::hs_clock, cycles_to_cover(timing::dphy::clk_post, period_of(clock)),
      LaneState::high_speed);
  add(Drive::hs_steady, counts.tclk_trail, LaneState::high_speed);
  add(Drive::lp11, counts.ths_exit, LaneState::stop);
  rest_ = Rest::stop;
}

}  // namespace advsim
