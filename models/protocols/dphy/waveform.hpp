#pragma once

#include "advsim/models/core/corner.hpp"
#include "advsim/models/core/pin_edges.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/dphy/span.hpp"

namespace advsim {

/// A span, cycle by cycle and lane by lane: the common ground of the `word` and `pins` levels.
class DphyWaveform {
 public:
  DphyWaveform(const DphySpan& span, int lanes);

  void add_words(Schedule<Ppi>& edges) const;

  /// The clock's edges follow the data's by Table 5's skew at `corner`. At `random` the clock
  /// keeps a steady unit interval, and each HS edge of each data lane moves on its own.
  void add_pins(SeededCorner corner, PinEdges& edges) const;

 private:
  /// A stretch in which a fault delays a pair's HS edges.
  struct Lag {
    int pair;
    Time from;
    Time to;
    int eighths;
  };

  /// How long the data's edge at `time` comes before the clock's.
  Time lead_of(SeededCorner corner, int pair, Time time) const;
  /// Each change, with the data's edges on their unit intervals.
  void trace_pins(Time clock_lag, int clock_swap, PinEdges& edges) const;

  LineClock clock_;
  LaneMap map_;
  std::vector<LaneCycle> clock_cycles_;
  std::vector<std::vector<LaneCycle>> data_cycles_;  ///< By pair, before the clock trades places.
  std::vector<Lag> lags_;
};

}  // namespace advsim
