#pragma once

#include <array>

#include "advsim/models/core/margins.hpp"
#include "advsim/models/protocols/bt656/findings.hpp"
#include "advsim/models/protocols/bt656/meter.hpp"

namespace advsim {

/// LLC has stopped if it has no edge for this long.
inline constexpr Time longest_llc_pause = microseconds(1);

/// Holds LLC and P7 to P0 to what an ADV7480's input needs: t21 to t25.
class PixelInputChecker {
 public:
  /// Those of LLC that latch data.
  enum class Edges { none, rising, both };

  /// The bus after each change.
  void put(const Stamped<Bt656Bus>& change, Edges edges);

  void add_margins(MarginLog& log) const { judge_.add_margins(log); }

  Outbox<Finding> findings;

 private:
  void check(Time time, const Bt656Meter::Reading& reading);

  TimingJudge judge_{rules::pixel_in_timing};
  Bt656Meter meter_;
  Bt656Bus bus_;
  Time last_edge_ = -1;
  Time settled_at_ = 0;
  std::array<Time, Bt656Meter::kinds> quiet_until_{};
};

}  // namespace advsim
