#pragma once

#include <cstdint>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/i2c/lines.hpp"
#include "advsim/models/protocols/i2c/target.hpp"
#include "advsim/models/protocols/i2c/timing_checker.hpp"

namespace advsim {

/// Turns edges on SCLK and SDATA into the byte calls of an I2cTarget, and drives its answers.
/// The target is passed to each call, so that a copy of the slave can serve a copy of the target.
class I2cSlave {
 public:
  Outbox<Finding> findings;

  /// The wires' levels from `now` on. If both have changed, SDATA did so while SCLK was low.
  void sense(Time now, I2cLines lines, I2cTarget& target);

  void advance_to(Time now, I2cTarget& target);
  Time next_event() const;

  /// Lets go of SDATA and waits for the next START.
  void reset();

  bool pulls_sdata() const { return pull_; }

  /// It holds the wires to the timing table, whoever they address.
  void add_margins(MarginLog& log) const { timing_.add_margins(log); }

 private:
  enum class State { idle, address, write, read, jammed };

  void on_condition(Time now, I2cTarget& target);
  void on_rise();
  void on_fall(Time now, I2cTarget& target);
  void take_byte(Time now, I2cTarget& target);
  void drive(Time now, bool pull);
  Finding misplaced(Time now, bool start) const;

  I2cTimingChecker timing_;
  I2cLines lines_;
  State state_ = State::idle;
  int clocks_ = 0;  ///< Rises of SCLK in this byte; the ninth is the ACK bit's.
  std::uint8_t byte_ = 0;
  Time condition_due_ = never;
  bool pull_ = false;
  Stamped<bool> next_pull_{never, false};
};

}  // namespace advsim
