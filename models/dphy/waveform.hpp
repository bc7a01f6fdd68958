#pragma once

#include "models/base/queues.hpp"
#include "models/base/timing.hpp"
#include "models/dphy/span.hpp"

namespace advsim {

/// A span, cycle by cycle and lane by lane: the common ground of the `word` and `pins` levels.
class DphyWaveform {
 public:
  DphyWaveform(const DphySpan& span, int lanes);

  void add_words(Schedule<Ppi>& edges) const;

  /// The clock's edges follow the data's by Table 5's skew at `corner`.
  void add_pins(Corner corner, Schedule<DphyPins>& edges) const;

 private:
  LineClock clock_;
  LaneMap map_;
  std::vector<LaneCycle> clock_cycles_;
  std::vector<std::vector<LaneCycle>> data_cycles_;  ///< By pair, before the clock trades places.
};

}  // namespace advsim
