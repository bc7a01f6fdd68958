#pragma once

#include <cstdint>

#include "advsim/models/core/clock.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/dphy/settings.hpp"

namespace advsim {

/// The counts as the lanes obey them: no period is shorter than one byte clock.
DphySettings obeyed_counts(DphySettings settings);

/// Holds the timing counts against Table 5, when the lanes use them.
class CountChecker {
 public:
  enum class Use { burst, clock_start, clock_stop };

  /// Only a lasting drift is told: single lines stretch whenever the source jumps.
  static constexpr int lines_before_drift = 256;

  /// Call it once a line for bursts. `counts` are the obeyed ones.
  void check(Use use, const DphySettings& counts, const LineClock& clock,
             std::int64_t nominal_byte_rate, Outbox<Finding>& findings);

 private:
  unsigned broken_burst_fields_ = 0;  ///< A bit each, so that a fault is told when it begins.
  int drifting_lines_ = 0;
};

}  // namespace advsim
