#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "advsim/models/protocols/i2c/target.hpp"
#include "advsim/stimuli/host/i2c/step.hpp"
#include "advsim/stimuli/host/i2c/timing.hpp"

namespace advsim {

/// The slaves on a bus at `tlm` level. Pass the same ones, in the same order, to every call.
using I2cTargets = std::vector<I2cTarget*>;

/// Performs a master's steps as byte calls, at the times that I2cPinDriver's edges would cause
/// them.
class I2cByteDriver {
 public:
  explicit I2cByteDriver(const I2cTiming& timing) : timing_(timing) {}

  void begin(Time now, I2cStep step);
  Time next_event() const { return call_at_ != never ? call_at_ : end_at_; }

  /// Performs the next event. Returns a value if that ends the step.
  std::optional<I2cStepEnd> fire(const I2cTargets& targets);

 private:
  void call(Time now, const I2cTargets& targets);
  void send(Time now, const I2cTargets& targets);
  void begin_start(Time edge);
  std::optional<I2cStepEnd> fire_jammed(const I2cTargets& targets);
  void ask_jammers(Time now, I2cCue cue, const I2cTargets& targets);

  I2cTiming timing_;
  I2cStep step_;
  Time call_at_ = never;
  Time end_at_ = never;
  unsigned seen_ = 0;
  bool holds_bus_ = false;
  bool address_next_ = false;
  bool reading_ = false;
  std::vector<std::size_t> selected_;

  // While a target jams SDATA, steps go a bit at a time, as they do on wires.
  bool jammed_ = false;
  bool by_bits_ = false;
  bool waiting_ = false;  ///< For a free bus.
  int bits_left_ = 0;
};

}  // namespace advsim
