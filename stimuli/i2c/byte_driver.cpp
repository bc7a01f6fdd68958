#include "stimuli/i2c/byte_driver.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "models/i2c/lines.hpp"

namespace advsim {

using Kind = I2cStep::Kind;

void I2cByteDriver::begin(Time now, I2cStep step) {
  switch (step.kind) {
    case Kind::start: {
      const Time edge =
          holds_bus_ ? now + timing_.low + timing_.start_setup : std::max(now, timing_.bus_free);
      end_at_ = edge + timing_.start_hold;
      address_next_ = true;
      break;
    }
    case Kind::stop: {
      const Time edge = now + timing_.low + timing_.stop_setup;
      call_at_ = edge + i2c_condition_filter;
      end_at_ = std::max(call_at_, edge + timing_.bus_free);
      break;
    }
    case Kind::send_byte:
    case Kind::receive_byte:
      call_at_ = step.kind == Kind::send_byte ? now + 8 * timing_.period() : now;
      end_at_ = now + 9 * timing_.period();
      break;
    case Kind::send_bits:
      throw std::invalid_argument("send_bits needs the I2C master's pins: tlm carries whole bytes");
  }
  step_ = step;
  seen_ = step.bits;
  holds_bus_ = step.kind != Kind::stop;
}

std::optional<I2cStepEnd> I2cByteDriver::fire(const I2cTargets& targets) {
  if (call_at_ == never) return I2cStepEnd{std::exchange(end_at_, never), seen_};
  call(std::exchange(call_at_, never), targets);
  return std::nullopt;
}

void I2cByteDriver::call(Time now, const I2cTargets& targets) {
  if (step_.kind == Kind::send_byte) {
    send(now, targets);
  } else if (step_.kind == Kind::stop) {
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
