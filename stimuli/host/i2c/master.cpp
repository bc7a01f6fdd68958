#include "advsim/stimuli/host/i2c/master.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/host/i2c/findings.hpp"

namespace advsim {

using Kind = I2cStep::Kind;

// Far beyond fair contention: it only keeps a faulty device from holding a transfer for ever.
constexpr int most_losses = 1000;

I2cMaster::I2cMaster(Level level, const I2cTiming& timing)
    : on_wires_(level != Level::tlm), timing_(timing), pins_(timing), bytes_(timing) {}

void I2cMaster::begin(Time now, const I2cTransfer& transfer) {
  if (transfer.empty()) throw InputError("an I2C transfer needs at least one message");
  std::vector<Planned> plan;
  for (std::size_t m = 0; m < transfer.size(); ++m) {
    const auto& [address, is_read, bytes] = transfer[m];
    if (address > 0x7F) {
      throw InputError(fmt::format("{:#04x} is not a 7-bit I2C address", address));
    }
    // The slave would already be driving a first bit, which can block the STOP.
    if (is_read && bytes.empty()) throw InputError("an I2C read needs at least one byte");

    plan.push_back({I2cStep::start(), m});
    plan.push_back({I2cStep::send_byte(static_cast<std::uint8_t>(address * 2 + is_read)), m});
    for (std::size_t b = 0; b < bytes.size(); ++b) {
      const bool more = b + 1 < bytes.size();
      plan.push_back({is_read ? I2cStep::receive_byte(more) : I2cStep::send_byte(bytes[b]), m, b});
    }
  }
  plan.push_back({I2cStep::stop(), transfer.size() - 1});
  run(now, std::move(plan));
}

void I2cMaster::begin(Time now, I2cStep step) {
  if (step.kind == Kind::send_bits && (step.count < 1 || step.count > 32)) {
    throw InputError(fmt::format("send_bits takes 1 to 32 bits, not {}", step.count));
  }
  run(now, {{step}});
}

void I2cMaster::run(Time now, std::vector<Planned> plan) {
  if (busy()) throw std::logic_error("the I2C master is still busy");
  begin_step(now, plan.front().step);
  plan_ = std::move(plan);
  next_ = 0;
  losses_ = 0;
  result_ = {};
}

void I2cMaster::advance_to(Time now, const I2cTargets& targets) {
  while (busy() && next_event() <= now) {
    if (const auto end = on_wires_ ? pins_.fire() : bytes_.fire(targets)) end_step(*end);
  }
}

void I2cMaster::sense(Time now, I2cLines lines) {
  if (!on_wires_) return;
  advance_to(now);
  pins_.sense(now, lines);
  advance_to(now);
}

void I2cMaster::begin_step(Time now, I2cStep step) {
  if (on_wires_) {
    pins_.begin(now, step);
  } else {
    bytes_.begin(now, step);
  }
}

void I2cMaster::end_step(const I2cStepEnd& end) {
  if (end.fault != I2cStepEnd::Fault::none) {
    on_fault(end);
  } else {
    switch (plan_[next_].step.kind) {
      case Kind::start: recorder_.start(end.time - timing_.start_hold); break;
      case Kind::stop: recorder_.stop(records); break;
      case Kind::send_byte: refuse(recorder_.sent(end.byte(), end.ack(), records)); break;
      case Kind::receive_byte:
        recorder_.received(end.byte());
        result_.read.push_back(end.byte());
        break;
      case Kind::send_bits:
        if (result_.refused == I2cRefusal::bus_stuck && !end.ack()) {
          findings.push(rules::i2c_bus_recovered(end.time, "nine clocks and a STOP freed SDATA"));
        }
        break;
    }
    next_ = std::max(next_ + 1, result_.ack() ? 0 : plan_.size() - 1);
  }
  if (busy()) begin_step(end.time, plan_[next_].step);
}

void I2cMaster::on_fault(const I2cStepEnd& end) {
  const bool lost = end.fault == I2cStepEnd::Fault::arbitration_lost;
  if (lost) {
    findings.push(rules::i2c_arbitration_lost(
        end.time, "SDATA was low while the master sent a 1, so it let go of the bus"));
    recorder_ = {};
    result_ = {};
    if (plan_.size() > 1 && ++losses_ < most_losses) {
      next_ = 0;
      return;
    }
  }
  const char* wire = end.fault == I2cStepEnd::Fault::sclk_stuck ? "SCLK" : "SDATA";
  const std::string cause =
      lost ? "it lost arbitration"
           : fmt::format("{} was held low for {}", wire, format_time(timing_.stuck_after));
  findings.push(
      rules::i2c_bus_stuck(end.time, "the master gave up: " + cause,
                           "check that each pull signal is false while its device is idle", wire));
  recorder_.stuck(records);
  refuse(I2cRefusal::bus_stuck);
  next_ = plan_.size();
  if (end.fault == I2cStepEnd::Fault::sdata_stuck && plan_.size() > 1) {
    // The I2C-bus specification's bus clear: a slave that is out of step runs out of bits.
    plan_ = {{I2cStep::send_bits(0x1FF, 9)}, {I2cStep::stop()}};
    next_ = 0;
  }
}

void I2cMaster::refuse(I2cRefusal refusal) {
  if (refusal == I2cRefusal::none) return;
  result_.refused = refusal;
  result_.message = plan_[next_].message;
  result_.byte = plan_[next_].byte;
}

}  // namespace advsim
