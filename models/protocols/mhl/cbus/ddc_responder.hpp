#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/i2c/target.hpp"
#include "advsim/models/protocols/mhl/cbus/packet.hpp"

namespace advsim::mhl {

/// The same, in the same order, at every call.
using DdcTargets = std::vector<I2cTarget*>;

/// A sink's side of DDC over CBUS: turns the source's packets into calls on I2C targets.
class DdcResponder {
 public:
  void take(Time now, const Packet& packet, const DdcTargets& targets);
  /// Ends any transfer, as a STOP does.
  void close(Time now, const DdcTargets& targets);

  Time next_event() const { return give_up_at_; }
  void step(Time now, const DdcTargets& targets);

  std::uint8_t last_error = 0;
  Outbox<Packet> packets;
  Outbox<Finding> findings;

 private:
  enum class Phase { idle, address, writing, reading, ended };

  void take_byte(Time now, std::uint8_t byte, const DdcTargets& targets);
  void abort(Time now, std::uint8_t error, std::string_view cause, const DdcTargets& targets);

  Phase phase_ = Phase::idle;
  bool stop_owed_ = false;
  std::vector<bool> selected_;
  Time give_up_at_ = never;
};

}  // namespace advsim::mhl
