#include "advsim/models/protocols/i2c/timing_checker.hpp"

#include <utility>

#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

void I2cTimingChecker::sense(Time now, I2cLines lines, Outbox<Finding>& findings) {
  advance_to(now, findings);
  const I2cLines before = std::exchange(lines_, lines);
  if (now == 0 || before == lines) return;

  // On an idle bus this can only be a START, however briefly it was held.
  if (condition_at_ != never && !busy_ && !lines.sclk && !before.sdata) {
    take_condition(true, findings);
  }
  if (before.sdata != lines.sdata) {
    check_edge(now, lines.sdata, findings);
    if (!is_condition(before, lines)) {
      data_at_ = now;
    } else if (now == rose_at_) {
      check_since(timing::i2c::t5, now, now, findings);
    } else {
      condition_at_ = condition_at_ == never ? now : never;
    }
  }
  if (before.sclk == lines.sclk) return;
  check_edge(now, lines.sclk, findings);
  if (condition_at_ != never) data_at_ = std::exchange(condition_at_, never);
  if (!busy_) return;
  if (lines.sclk) {
    take_rise(now, findings);
  } else {
    take_fall(now, findings);
  }
}

void I2cTimingChecker::advance_to(Time now, Outbox<Finding>& findings) {
  if (condition_at_ != never && next_event() <= now) take_condition(!lines_.sdata, findings);
}

void I2cTimingChecker::take_condition(bool start, Outbox<Finding>& findings) {
  const Time time = std::exchange(condition_at_, never);
  if (busy_) {
    check_since(start ? timing::i2c::t4 : timing::i2c::t8, rose_at_, time, findings);
  } else if (start) {
    check_since(i2c_bus_free, stopped_at_, time, findings);
  }
  if (start) {
    started_at_ = time;
  } else {
    stopped_at_ = busy_ ? time : never;
    rose_at_ = never;
  }
  data_at_ = never;
  busy_ = start;
}

void I2cTimingChecker::take_rise(Time now, Outbox<Finding>& findings) {
  check_since(timing::i2c::period, std::exchange(rose_at_, now), now, findings);
  check_since(timing::i2c::t2, fell_at_, now, findings);
  check_since(timing::i2c::t5, std::exchange(data_at_, never), now, findings);
}

void I2cTimingChecker::take_fall(Time now, Outbox<Finding>& findings) {
  check_since(timing::i2c::t3, std::exchange(started_at_, never), now, findings);
  check_since(timing::i2c::t1, rose_at_, now, findings);
  fell_at_ = now;
}

void I2cTimingChecker::check_since(const TimingRow& row, Time since, Time now,
                                   Outbox<Finding>& findings) {
  if (since != never) judge_.check(row, now, {now - since}, findings);
}

void I2cTimingChecker::check_edge(Time now, bool rising, Outbox<Finding>& findings) {
  if (const std::optional<Time>& time = rising ? edges_.rise : edges_.fall) {
    judge_.check(rising ? timing::i2c::t6 : timing::i2c::t7, now, {*time}, findings);
  }
}

}  // namespace advsim
