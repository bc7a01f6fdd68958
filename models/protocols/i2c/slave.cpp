#include "advsim/models/protocols/i2c/slave.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/protocols/i2c/findings.hpp"

namespace advsim {

void I2cSlave::sense(Time now, I2cLines lines, I2cTarget& target) {
  advance_to(now, target);
  timing_.sense(now, lines, findings);
  const I2cLines before = std::exchange(lines_, lines);
  if (is_condition(before, lines)) {
    // A second change within the filter's time undoes the first.
    condition_due_ = condition_due_ == never ? now + i2c_condition_filter : never;
  } else if (before.sclk != lines.sclk) {
    condition_due_ = never;
    if (state_ == State::idle) return;
    if (lines.sclk) {
      on_rise();
    } else {
      on_fall(now, target);
    }
  }
}

void I2cSlave::advance_to(Time now, I2cTarget& target) {
  timing_.advance_to(now, findings);
  if (next_pull_.time <= now) pull_ = std::exchange(next_pull_, {never, false}).value;
  if (condition_due_ <= now) on_condition(std::exchange(condition_due_, never), target);
}

Time I2cSlave::next_event() const {
  return std::min({condition_due_, next_pull_.time, timing_.next_event()});
}

void I2cSlave::reset() {
  state_ = State::idle;
  pull_ = false;
  next_pull_ = {never, false};
}

void I2cSlave::on_condition(Time now, I2cTarget& target) {
  const bool start = !lines_.sdata;
  // After a written byte, the clock pulse that carries a START or STOP looks like a first bit.
  const bool in_sequence = state_ == State::idle || (state_ == State::write && clocks_ == 1);
  if (!in_sequence) findings.push(misplaced(now, start));
  reset();
  clocks_ = 0;
  if (start && in_sequence) {
    pull_ = target.jams_sdata(now, I2cCue::start);
    state_ = pull_ ? State::jammed : State::address;
  } else {
    target.stop(now);
  }
}

void I2cSlave::on_rise() {
  ++clocks_;
  if (state_ == State::read) {
    if (clocks_ == 9 && lines_.sdata) state_ = State::idle;
  } else if (clocks_ <= 8) {
    byte_ = static_cast<std::uint8_t>(byte_ << 1 | (lines_.sdata ? 1 : 0));
  }
}

void I2cSlave::on_fall(Time now, I2cTarget& target) {
  if (state_ == State::jammed) {
    if (target.jams_sdata(now, I2cCue::sclk_fall)) return;
    drive(now, false);
    state_ = State::idle;
    return;
  }
  if (clocks_ == 9) {
    clocks_ = 0;
    if (state_ == State::address) state_ = (byte_ & 1) != 0 ? State::read : State::write;
    if (state_ == State::read) {
      byte_ = target.read(now);
    } else {
      drive(now, false);
    }
  }
  if (state_ == State::read) {
    drive(now, clocks_ < 8 && (byte_ & (0x80 >> clocks_)) == 0);
  } else if (clocks_ == 8) {
    take_byte(now, target);
  }
}

void I2cSlave::take_byte(Time now, I2cTarget& target) {
  const bool ack = state_ == State::address ? target.select(now, byte_) : target.write(now, byte_);
  if (ack) {
    drive(now, true);
  } else {
    state_ = State::idle;
  }
}

void I2cSlave::drive(Time now, bool pull) {
  next_pull_ = {pull == pull_ ? never : now + i2c_slave_hold, pull};
}

Finding I2cSlave::misplaced(Time now, bool start) const {
  const char* byte = state_ == State::write ? "a written byte" : "an address";
  const bool reading = state_ == State::read;
  const Rule& rule = start ? rules::i2c_misplaced_start : rules::i2c_misplaced_stop;
  return rule(now,
              fmt::format("{} after {} of the 8 bits of {}: the I2C port went idle",
                          start ? "START" : "STOP", std::max(clocks_ - 1, 0),
                          reading ? "a byte being read" : byte),
              reading ? "end a read by not acknowledging its last byte"
                      : "send whole bytes, and change SDATA only while SCLK is low");
}

}  // namespace advsim
