#pragma once

#include "models/base/corner.hpp"
#include "models/base/queues.hpp"
#include "models/dphy/span.hpp"

namespace advsim {

/// A span, cycle by cycle and lane by lane: the common ground of the `word` and `pins` levels.
class DphyWaveform {
 public:
  DphyWaveform(const DphySpan& span, int lanes);

  void add_words(Schedule<Ppi>& edges) const;

  /// The clock's edges follow the data's by Table 5's skew at `corner`. At `random` the clock
  /// keeps a steady unit interval, and each HS edge of each data lane moves on its own.
  void add_pins(SeededCorner corner, Schedule<DphyPins>& edges) const;

 private:
  /// Calls `add(time, pins)` at each change, with the data's edges on their unit intervals.
  template <class Add>
  void trace_pins(Time clock_lag, Add add) const;
  DphyPins placed(DphyPins pins) const;

  LineClock clock_;
  LaneMap map_;
  std::vector<LaneCycle> clock_cycles_;
  std::vector<std::vector<LaneCycle>> data_cycles_;  ///< By pair, before the clock trades places.
};

}  // namespace advsim
