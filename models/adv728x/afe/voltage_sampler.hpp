#pragma once

#include <algorithm>
#include <cstdint>

#include "advsim/models/core/analog.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim {

/// Turns a voltage that changes at any time into runs of samples, without waking on the sample
/// clock. Sample k is the voltage once the changes at `clock.edge(k)` are made.
class VoltageSampler {
 public:
  explicit VoltageSampler(Clock clock) : run_{clock, 0, {}} {}

  void set(Time now, float volts) {
    hold_until(now);
    volts_ = volts;
  }

  /// Gives out the samples before `now`. Call it at least every `longest_analog_run`.
  void flush(Time now) {
    hold_until(now);
    if (run_.volts.empty()) return;
    const std::int64_t next = run_.first + static_cast<std::int64_t>(run_.volts.size());
    runs.push(run_);
    run_.first = next;
    run_.volts.clear();
  }

  Outbox<AnalogRun> runs;

 private:
  void hold_until(Time now) {
    run_.volts.resize(run_.clock.edges_before(now) - run_.first, volts_);
  }

  AnalogRun run_;
  float volts_ = 0;
};

}  // namespace advsim
