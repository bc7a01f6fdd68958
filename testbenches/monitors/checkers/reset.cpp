#include "advsim/testbenches/monitors/checkers/reset.hpp"

#include <utility>

#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

void ResetChecker::start(Time now, const ResetLevels& levels) {
  powering_up_ = !levels.reset;
  fell_at_ = now;
}

void ResetChecker::take(Time now, const ResetLevels& before, const ResetLevels& levels) {
  if (levels.pwrdwn && !before.pwrdwn) pwrdwn_rose_at_ = now;
  if (levels.reset && !before.reset) take_release(now, levels.pwrdwn);
  if (!levels.reset && before.reset) {
    fell_at_ = now;
    released_at_ = started_at_ = never;
  }
  if (released_at_ != never) take_i2c(now, before.i2c, levels.i2c);
}

void ResetChecker::take_release(Time now, bool pwrdwn) {
  released_at_ = now;
  pulse_.check(timing::reset::pulse, now, {now - fell_at_}, findings, "hold RESET low for longer");
  // With PWRDWN high from the start, the pulse width has said all there is to say.
  if (std::exchange(powering_up_, false) && (!pwrdwn || pwrdwn_rose_at_ != never)) {
    order_.check(timing::reset::after_pwrdwn, now, {pwrdwn ? now - pwrdwn_rose_at_ : 0}, findings,
                 "raise PWRDWN, wait, then raise RESET");
  }
}

void ResetChecker::take_i2c(Time now, I2cLines before, I2cLines lines) {
  constexpr int address_bits = 7;
  if (is_condition(before, lines)) {
    started_at_ = lines.sdata ? never : now;
    bits_ = shifted_ = 0;
  }
  if (started_at_ == never || before.sclk || !lines.sclk) return;
  shifted_ = shifted_ << 1 | (lines.sdata ? 1 : 0);
  if (++bits_ < address_bits) return;
  const Time started = std::exchange(started_at_, never);
  if (address_ && shifted_ != *address_) return;
  wait_.check(timing::reset::before_i2c, started, {started - released_at_}, findings,
              "wait longer after RESET rises before using I2C");
  released_at_ = never;
}

void ResetChecker::add_margins(MarginLog& log) const {
  for (const TimingJudge* judge : {&pulse_, &order_, &wait_}) judge->add_margins(log);
}

}  // namespace advsim
