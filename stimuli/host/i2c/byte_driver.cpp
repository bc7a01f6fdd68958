#include "advsim/stimuli/host/i2c/byte_driver.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "advsim/models/protocols/i2c/lines.hpp"

namespace advsim {

using Kind = I2cStep::Kind;

void I2cByteDriver::begin(Time now, I2cStep step) {
  if (step.kind == Kind::send_bits && !jammed_) {
    throw std::invalid_argument("send_bits needs the I2C master's pins: tlm carries whole bytes");
  }
  by_bits_ = jammed_ && step.count > 0;
  waiting_ = jammed_ && step.kind == Kind::start && !holds_bus_;
  if (by_bits_) {
    bits_left_ = step.count;
    if (!holds_bus_) call_at_ = now;  // SCLK has yet to fall.
    end_at_ = now + timing_.period();
  } else if (waiting_) {
    end_at_ = now + timing_.stuck_after;
  } else if (step.kind == Kind::start) {
    begin_start(holds_bus_ ? now + timing_.low + timing_.start_setup
                           : std::max(now, timing_.bus_free));
  } else if (step.kind == Kind::stop) {
    const Time edge = now + timing_.low + timing_.stop_setup;
    call_at_ = edge + i2c_condition_filter;
    end_at_ = std::max(call_at_, edge + timing_.bus_free);
  } else {
    call_at_ = step.kind == Kind::send_byte ? now + 8 * timing_.period() : now;
    end_at_ = now + 9 * timing_.period();
  }
  step_ = step;
  seen_ = step.bits;
  holds_bus_ = step.kind != Kind::stop;
}

void I2cByteDriver::begin_start(Time edge) {
  end_at_ = edge + timing_.start_hold;
  call_at_ = std::min(end_at_, edge + i2c_condition_filter);
  address_next_ = true;
}

std::optional<I2cStepEnd> I2cByteDriver::fire(const I2cTargets& targets) {
  if (call_at_ != never) {
    call(std::exchange(call_at_, never), targets);
    return std::nullopt;
  }
  if (jammed_ || by_bits_) return fire_jammed(targets);
  return I2cStepEnd{std::exchange(end_at_, never), seen_};
}

std::optional<I2cStepEnd> I2cByteDriver::fire_jammed(const I2cTargets& targets) {
  const Time now = std::exchange(end_at_, never);
  const auto let_go = [&](I2cStepEnd::Fault fault) {
    holds_bus_ = false;
    return I2cStepEnd{now, seen_, fault};
  };
  if (std::exchange(waiting_, false)) {
    ask_jammers(now, I2cCue::wait, targets);
    if (jammed_) return let_go(I2cStepEnd::Fault::sdata_stuck);
    begin_start(now);
    return std::nullopt;
  }
  if (by_bits_) {
    const unsigned bit = 1U << --bits_left_;
    const bool ours = step_.kind == (bits_left_ > 0 ? Kind::send_byte : Kind::receive_byte);
    if (jammed_ && ours && (seen_ & bit) != 0) return let_go(I2cStepEnd::Fault::arbitration_lost);
    if (jammed_) seen_ &= ~bit;
  }
  if (jammed_ && step_.kind != Kind::stop) ask_jammers(now, I2cCue::sclk_fall, targets);
  if (!by_bits_ || bits_left_ == 0) return I2cStepEnd{now, seen_};
  end_at_ = now + timing_.period();
  return std::nullopt;
}

void I2cByteDriver::ask_jammers(Time now, I2cCue cue, const I2cTargets& targets) {
  jammed_ = false;
  for (I2cTarget* target : targets) jammed_ = target->jams_sdata(now, cue) || jammed_;
  if (!jammed_) return;
  selected_.clear();
  address_next_ = false;
}

void I2cByteDriver::call(Time now, const I2cTargets& targets) {
  if (by_bits_) {
    ask_jammers(now, I2cCue::sclk_fall, targets);
  } else if (step_.kind == Kind::start) {
    ask_jammers(now, jammed_ ? I2cCue::wait : I2cCue::start, targets);
  } else if (step_.kind == Kind::send_byte) {
    send(now, targets);
  } else if (step_.kind == Kind::stop) {
    if (jammed_) return;
    for (I2cTarget* target : targets) target->stop(now);
    selected_.clear();
    address_next_ = false;
  } else if (reading_ && !address_next_) {
    for (const std::size_t i : selected_) seen_ &= unsigned{targets.at(i)->read(now)} << 1 | 1;
    if ((step_.bits & 1) != 0) selected_.clear();
  }
}

void I2cByteDriver::send(Time now, const I2cTargets& targets) {
  const auto byte = static_cast<std::uint8_t>(step_.bits >> 1);
  const bool is_address = std::exchange(address_next_, false);
  if (is_address) {
    reading_ = (byte & 1) != 0;
    selected_.resize(targets.size());
    std::iota(selected_.begin(), selected_.end(), 0);
  } else if (reading_) {
    selected_.clear();
  }
  for (const std::size_t i : std::exchange(selected_, {})) {
    I2cTarget& target = *targets.at(i);
    if (is_address ? target.select(now, byte) : target.write(now, byte)) selected_.push_back(i);
  }
  if (!selected_.empty()) seen_ &= ~1U;
}

}  // namespace advsim
