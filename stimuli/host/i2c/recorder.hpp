#pragma once

#include <optional>
#include <vector>

#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/i2c/target.hpp"
#include "advsim/stimuli/host/i2c/transfer.hpp"

namespace advsim {

/// Groups what happens on a bus into records. A repeated START goes on with the same record only
/// where a read follows a write to the same address.
class I2cRecorder {
 public:
  void start(Time time) { started_ = time; }

  /// Any byte from the master, addresses included. Returns what a NACK refused.
  I2cRefusal sent(std::uint8_t byte, bool ack, Outbox<I2cRecord>& records);
  void received(std::uint8_t byte);
  void stop(Outbox<I2cRecord>& records);

  /// Ends a record whose transfer the master gave up.
  void stuck(Outbox<I2cRecord>& records);

  /// For the bus as a target sees it, in place of those: gives any record that `access` ends.
  std::vector<I2cRecord> take(const I2cAccess& access);

 private:
  void close(Outbox<I2cRecord>& records);

  Time started_ = never;  ///< Of a START whose address is yet to come.
  std::optional<I2cRecord> open_;
};

}  // namespace advsim
