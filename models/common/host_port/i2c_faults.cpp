#include "advsim/models/common/host_port/i2c_faults.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/models/common/host_port/findings.hpp"
#include "advsim/models/common/host_port/wording.hpp"

namespace advsim::host_port {

void I2cFaults::inject(const Fault& fault) {
  if (fault.kind == FaultKind::i2c_nack || fault.kind == FaultKind::sda_stuck) {
    planned_.push_back({fault});
  }
}

const Fault* I2cFaults::strike(Time now, FaultKind kind) {
  const auto spent = [now](const Planned& one) {
    return one.struck && now - one.fault.time >= one.fault.duration;
  };
  planned_.erase(std::remove_if(planned_.begin(), planned_.end(), spent), planned_.end());
  for (auto& [fault, struck] : planned_) {
    if (fault.kind != kind || now < fault.time) continue;
    if (kind == FaultKind::i2c_nack && std::max(fault.amount, 0) != place_) continue;
    struck = true;
    return &fault;
  }
  return nullptr;
}

bool I2cFaults::refuses_address(Time now, std::uint8_t device, Outbox<Finding>& findings) {
  device_ = device;
  place_ = 0;
  return refuses(now, findings);
}

bool I2cFaults::refuses_byte(Time now, Outbox<Finding>& findings) {
  ++place_;
  return refuses(now, findings);
}

bool I2cFaults::refuses(Time now, Outbox<Finding>& findings) {
  if (strike(now, FaultKind::i2c_nack) == nullptr) return false;
  const std::string byte = place_ == 0 ? "the address" : fmt::format("byte {}", place_);
  findings.push(rules::i2c_fault_injected(
      now, nack_text(device_, "an injected fault refused " + byte), {}, "i2c-nack"));
  return true;
}

bool I2cFaults::jams_sdata(Time now, I2cCue cue, Outbox<Finding>& findings) {
  if (cue == I2cCue::sclk_fall && falls_left_ > 0) --falls_left_;
  if (cue != I2cCue::start) return falls_left_ > 0;
  const Fault* fault = strike(now, FaultKind::sda_stuck);
  if (fault == nullptr) return false;
  const int clocks = std::max(fault->amount, 8);
  falls_left_ = std::int64_t{clocks} + 1;  // The first ends the START.
  findings.push(rules::i2c_fault_injected(
      now, fmt::format("an injected fault holds SDATA low for {} clocks", clocks), {},
      "sda-stuck"));
  return true;
}

}  // namespace advsim::host_port
