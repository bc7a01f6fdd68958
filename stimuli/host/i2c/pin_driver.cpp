#include "advsim/stimuli/host/i2c/pin_driver.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

using Kind = I2cStep::Kind;

void I2cPinDriver::begin(Time now, I2cStep step) {
  step_ = step;
  began_ = now;
  bits_left_ = step.count;
  seen_ = 0;
  if (step.kind == Kind::start && drive_.sclk) {
    schedule(Phase::claim_bus, now);
  } else {
    drive_.sclk = false;
    schedule(Phase::set_sdata, now + timing_.data_hold);
  }
}

void I2cPinDriver::sense(Time now, I2cLines lines) {
  const I2cLines before = std::exchange(lines_, lines);
  if (before == lines) return;
  changed_ = now;
  if (is_condition(before, lines) && lines.sdata) {
    busy_since_ = never;
    stopped_ = now;
  } else {
    busy_since_ = std::min(busy_since_, now);
  }

  if (due_ == never) return;
  if (phase_ == Phase::give_up && lines.sclk) begin_high(now);
  // A faster master's low period ends our high one.
  const bool timing_high = phase_ == Phase::end_high || phase_ == Phase::end_start;
  if (phase_ == Phase::claim_bus || (timing_high && !lines.sclk)) due_ = now;
}

std::optional<I2cStepEnd> I2cPinDriver::fire() {
  const Time now = due_;
  switch (phase_) {
    case Phase::claim_bus: return claim_bus(now);
    case Phase::set_sdata:
      drive_.sdata =
          bits_left_ > 0 ? (step_.bits >> (bits_left_ - 1) & 1) != 0 : step_.kind == Kind::start;
      schedule(Phase::release_sclk, now + timing_.low - timing_.data_hold);
      break;
    case Phase::release_sclk:
      drive_.sclk = true;
      schedule(Phase::give_up, now + timing_.stuck_after);
      break;
    case Phase::give_up: return finish(now, I2cStepEnd::Fault::sclk_stuck);
    case Phase::end_high:
      if (bits_left_ > 0) return end_bit(now);
      if (step_.kind == Kind::start) {
        pull_start(now);
      } else {
        drive_.sdata = true;
        schedule(Phase::end_stop, now + timing_.bus_free);
      }
      break;
    case Phase::end_start: drive_.sclk = false; return finish(now);
    case Phase::end_stop: return finish(now);
  }
  return std::nullopt;
}

std::optional<I2cStepEnd> I2cPinDriver::claim_bus(Time now) {
  // Another START in this very instant cannot be seen in time: arbitration settles that.
  const bool busy = busy_since_ < now;
  const Time ready =
      busy ? std::max(changed_, began_) + timing_.stuck_after : stopped_ + timing_.bus_free;
  if (now < ready) {
    due_ = ready;
  } else if (busy && lines_ != I2cLines{}) {
    return finish(now,
                  lines_.sclk ? I2cStepEnd::Fault::sdata_stuck : I2cStepEnd::Fault::sclk_stuck);
  } else {
    pull_start(now);
  }
  return std::nullopt;
}

void I2cPinDriver::begin_high(Time now) {
  sampled_ = lines_.sdata;
  const Time setup = step_.kind == Kind::start ? timing_.start_setup : timing_.stop_setup;
  schedule(Phase::end_high, now + (bits_left_ > 0 ? timing_.high : setup));
}

std::optional<I2cStepEnd> I2cPinDriver::end_bit(Time now) {
  --bits_left_;
  const bool ours = step_.kind == (bits_left_ > 0 ? Kind::send_byte : Kind::receive_byte);
  if (ours && drive_.sdata && !sampled_) return finish(now, I2cStepEnd::Fault::arbitration_lost);
  seen_ = seen_ << 1 | (sampled_ ? 1 : 0);
  drive_.sclk = false;
  if (bits_left_ == 0) return finish(now);
  schedule(Phase::set_sdata, now + timing_.data_hold);
  return std::nullopt;
}

void I2cPinDriver::pull_start(Time now) {
  drive_.sdata = false;
  schedule(Phase::end_start, now + timing_.start_hold);
}

void I2cPinDriver::schedule(Phase phase, Time due) {
  phase_ = phase;
  due_ = due;
}

I2cStepEnd I2cPinDriver::finish(Time now, I2cStepEnd::Fault fault) {
  due_ = never;
  if (fault != I2cStepEnd::Fault::none) drive_ = {};
  return {now, seen_, fault};
}

}  // namespace advsim
