#pragma once

#include <optional>

#include "advsim/models/core/corner.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/i2s/signals.hpp"

namespace advsim {

/// Expands runs into the edges of I2S_SCLK, I2S_LRCLK and I2S_SDATA.
class I2sWaveform {
 public:
  /// With a corner, t31 to t35 apply. Without, SCLK is square and the others change as it falls.
  explicit I2sWaveform(std::optional<SeededCorner> corner = std::nullopt) : corner_(corner) {}

  /// Runs must come in order, not overlap, and come t32 or more before they start.
  void add(const I2sRun& run);
  /// Turns the pads on or off, between runs.
  void drive(Time time, bool driven);

  Time next_due() const { return changes_.next_due(); }
  /// Gives the bus after each instant of change up to `now`.
  void move_due(Time now, Outbox<Stamped<I2sBus>>& outbox);

 private:
  struct Change {
    bool I2sBus::*pin = nullptr;
    bool level = false;
  };

  void set(bool I2sBus::*pin, bool level, Time time);

  std::optional<SeededCorner> corner_;
  Schedule<Change> changes_;
  I2sBus planned_;  ///< After the last change in `changes_`.
  I2sBus bus_;
};

/// Adds the edges of I2S_MCLK, which rises as each frame starts.
void add_mclk(const I2sRun& run, Schedule<bool>& edges);

}  // namespace advsim
