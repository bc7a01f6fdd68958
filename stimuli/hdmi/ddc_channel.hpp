#pragma once

#include <stdexcept>
#include <utility>

#include "advsim/stimuli/host/i2c/master.hpp"

namespace advsim::hdmi_tx {

/// What carries a source's DDC transfers, one at a time: its own I2C master, or a relay.
class DdcChannel {
 public:
  void set_level(Level level) { master = I2cMaster(level, I2cTiming(bit_rate)); }
  void relay() { relayed_ = true; }

  void begin(Time now, const I2cTransfer& transfer) {
    if (!relayed_) return master.begin(now, transfer);
    requests.push({now, transfer});
    outstanding_ = true;
  }

  /// Ends the relayed transfer.
  void finish(I2cResult result) {
    if (!std::exchange(outstanding_, false)) throw std::logic_error("no DDC request is waiting");
    relayed_result_ = std::move(result);
  }

  bool busy() const { return outstanding_ || master.busy(); }
  /// While busy().
  Time next_event() const { return relayed_ ? never : master.next_event(); }
  /// Of the last transfer, once it is no longer busy().
  const I2cResult& result() const { return relayed_ ? relayed_result_ : master.result(); }

  I2cMaster master{Level::tlm, I2cTiming(bit_rate)};
  Outbox<Stamped<I2cTransfer>> requests;

 private:
  static constexpr int bit_rate = 100'000;

  bool relayed_ = false;
  bool outstanding_ = false;
  I2cResult relayed_result_;
};

}  // namespace advsim::hdmi_tx
