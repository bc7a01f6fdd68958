#pragma once

#include <cstddef>
#include <cstdint>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/mhl/cbus/packet.hpp"
#include "advsim/stimuli/host/i2c/transfer.hpp"

namespace advsim::mhl {

/// A source's side of DDC over CBUS: one I2C transfer at a time, as packets.
class DdcRequester {
 public:
  /// `transfer` has at least one message.
  void begin(Time now, I2cTransfer transfer);
  void take(Time now, const Packet& packet);
  /// Ends any transfer as a stuck bus would.
  void close(Time now);

  Time next_event() const { return reply_by_; }
  void step(Time now);

  std::uint8_t last_error = 0;
  Outbox<Packet> packets;
  Outbox<I2cResult> results;
  Outbox<I2cRecord> records;
  Outbox<Finding> findings;

 private:
  void put(bool control, std::uint8_t payload) { packets.push({Channel::ddc, control, payload}); }
  void address(Time now);
  void go_on(Time now);
  void abort(Time now, std::uint8_t error, const char* cause);
  void finish(I2cRefusal refusal);

  I2cTransfer transfer_;
  std::size_t message_ = 0;
  std::size_t begun_ = 0;  ///< Bytes of the message. With none, its address awaits a reply.
  I2cResult result_;
  I2cRecord record_;
  Time reply_by_ = never;  ///< `never` between transfers.
};

}  // namespace advsim::mhl
