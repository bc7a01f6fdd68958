#pragma once

#include "advsim/models/adv728x/sdp/line_tracker.hpp"
#include "advsim/models/adv728x/sdp/status.hpp"

namespace advsim::sdp {

/// Reports Rovi copy protection, field by field.
class RoviDetector {
 public:
  /// For a line of the vertical interval.
  void look_for_pulses(const SyncSlicer& slicer, const TrackedLine& line, const SyncLevels& levels);
  /// For each run of inverted bursts.
  void count_stripe(int lines);
  void end_field(SdpStatus& status);

 private:
  int pseudo_sync_lines_ = 0;
  int agc_lines_ = 0;
  int short_stripes_ = 0;
  int long_stripes_ = 0;
};

}  // namespace advsim::sdp
