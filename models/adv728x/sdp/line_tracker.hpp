#pragma once

#include <optional>

#include "advsim/models/adv728x/sdp/loop_filters.hpp"
#include "advsim/models/adv728x/sdp/sync_slicer.hpp"

namespace advsim::sdp {

struct SyncLevels {
  int tip = 0;
  int porch = 0;

  int depth() const { return porch - tip; }
};

struct TrackedLine {
  Place start = 0;         ///< Where to resample from: follows a jittering sync.
  Place smooth_start = 0;  ///< What the output clock follows.
  Place period = 0;
  bool found = false;                ///< A sync pulse was where the line should begin.
  std::optional<SyncLevels> levels;  ///< Only on lines with a line sync and a back porch.
};

/// Adaptive digital line length tracking (ADLLT). A flywheel always gives lines, signal or not; a
/// second-order loop keeps it on the sync pulses, and a search makes it jump to new ones.
class LineTracker {
 public:
  /// How far past predicted() the input must reach before next() may be called.
  static constexpr Place look_ahead = span(microseconds(110));

  LineTracker(Place first_line, Place period) : predicted_(first_line), period_(period) {}

  /// `noise` is the rms on the sync tip. Without `smoothing` every line starts at its raw edge.
  TrackedLine next(const SyncSlicer& slicer, int noise, bool smoothing);

  Place predicted() const { return predicted_; }
  bool locked() const { return confidence_ > 0; }
  /// The line timing is unsteady, as from a tape.
  bool jittery() const { return jittery_; }
  int slice_level() const { return tip_.value() + depth_.value() / 2; }

  void unlock() { confidence_ = 0; }
  /// For free-run; ignored while locked.
  void set_idle_period(Place period) {
    if (!locked()) period_ = period;
  }

 private:
  void track(const SyncSlicer& slicer, int noise, bool smoothing, TrackedLine& line);
  void search(const SyncSlicer& slicer, TrackedLine& line);
  void steer(Place error);

  Place predicted_;
  Place period_;
  LoopGains gains_{32};
  int confidence_ = 0;
  int misses_ = 0;
  Place last_error_ = 0;
  Average jitter_;
  bool jittery_ = false;
  Average tip_;
  Average depth_;

  int search_lines_ = 0;
  int spaced_pulses_ = 0;
  Place last_candidate_ = 0;
};

}  // namespace advsim::sdp
