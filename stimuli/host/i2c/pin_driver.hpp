#pragma once

#include <optional>

#include "advsim/models/protocols/i2c/lines.hpp"
#include "advsim/stimuli/host/i2c/step.hpp"
#include "advsim/stimuli/host/i2c/timing.hpp"

namespace advsim {

/// Performs a master's steps as edges. It waits for a stretched clock and for a free bus, and lets
/// go when it loses arbitration.
class I2cPinDriver {
 public:
  explicit I2cPinDriver(const I2cTiming& timing) : timing_(timing) {}

  void begin(Time now, I2cStep step);
  void sense(Time now, I2cLines lines);
  Time next_event() const { return due_; }

  /// Performs the next event. Returns a value if that ends the step.
  std::optional<I2cStepEnd> fire();

  I2cLines drive() const { return drive_; }

 private:
  /// Each is named for what happens when it is due.
  enum class Phase { claim_bus, set_sdata, release_sclk, give_up, end_high, end_start, end_stop };

  std::optional<I2cStepEnd> claim_bus(Time now);
  std::optional<I2cStepEnd> end_bit(Time now);
  void begin_high(Time now);
  void pull_start(Time now);
  void schedule(Phase phase, Time due);
  I2cStepEnd finish(Time now, I2cStepEnd::Fault fault = I2cStepEnd::Fault::none);

  I2cTiming timing_;
  I2cStep step_;
  Phase phase_ = Phase::claim_bus;
  Time due_ = never;
  Time began_ = 0;
  int bits_left_ = 0;
  unsigned seen_ = 0;
  I2cLines drive_;

  I2cLines lines_;
  bool sampled_ = true;      ///< SDATA at the last rise of SCLK.
  Time changed_ = 0;         ///< When either wire last moved.
  Time busy_since_ = never;  ///< When the wires left idle, until the next STOP.
  Time stopped_ = 0;
};

}  // namespace advsim
