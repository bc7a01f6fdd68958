#pragma once

#include <cstddef>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/stimuli/host/i2c/byte_driver.hpp"
#include "advsim/stimuli/host/i2c/pin_driver.hpp"
#include "advsim/stimuli/host/i2c/recorder.hpp"
#include "advsim/stimuli/host/i2c/transfer.hpp"

namespace advsim {

/// An I2C master. At `tlm` it calls targets; at the other levels it drives and senses wires.
/// Targets get the same calls at the same times either way.
///
/// Wiring for wires: at each event call advance_to(), then sense() with what the wires have become;
/// also call sense() whenever another device moves them.
class I2cMaster {
 public:
  Outbox<I2cRecord> records;
  Outbox<Finding> findings;

  explicit I2cMaster(Level level = Level::tlm, const I2cTiming& timing = I2cTiming());

  /// Begins a transfer, which lasts until the bus is free again. A NACK ends it with a STOP.
  /// If SDATA is stuck low it fails, after nine clocks and a STOP that may free the bus.
  /// Throws InputError for no messages, an address over 7 bits or a read of no bytes.
  void begin(Time now, const I2cTransfer& transfer);

  /// Begins a single step, for transfers that break the rules. SCLK stays low until the next.
  void begin(Time now, I2cStep step);

  bool busy() const { return next_ < plan_.size(); }
  /// Of the last transfer or step, once it is no longer busy.
  const I2cResult& result() const { return result_; }

  void advance_to(Time now, const I2cTargets& targets = {});
  Time next_event() const { return on_wires_ ? pins_.next_event() : bytes_.next_event(); }

  void sense(Time now, I2cLines lines);
  I2cLines drive() const { return pins_.drive(); }

 private:
  struct Planned {
    I2cStep step;
    std::size_t message = 0;
    std::size_t byte = 0;
  };

  void run(Time now, std::vector<Planned> plan);
  void begin_step(Time now, I2cStep step);
  void end_step(const I2cStepEnd& end);
  void on_fault(const I2cStepEnd& end);
  void refuse(I2cRefusal refusal);

  bool on_wires_;
  I2cTiming timing_;
  I2cPinDriver pins_;
  I2cByteDriver bytes_;
  I2cRecorder recorder_;
  std::vector<Planned> plan_;
  std::size_t next_ = 0;
  int losses_ = 0;
  I2cResult result_;
};

}  // namespace advsim
