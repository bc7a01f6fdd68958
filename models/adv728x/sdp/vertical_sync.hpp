#pragma once

#include "advsim/models/adv728x/sdp/line_tracker.hpp"
#include "advsim/models/adv728x/sdp/standards.hpp"

namespace advsim::sdp {

/// What the vertical sync says of a line, for the raster to follow.
enum class FieldCue {
  none,
  odd_begins,   ///< The broad pulses have been confirmed on this line.
  even_begins,  ///< Likewise. A source that is not interlaced is given fields in turn.
  not_yet,      ///< The source's fields are long, and this one is still running.
};

/// Finds the broad pulses, and measures the fields between them.
class VerticalSync {
 public:
  FieldCue next(const SyncSlicer& slicer, const TrackedLine& line, int slice,
                const Registers& registers);

  bool locked() const { return strikes_left_ > 0; }
  // These hold while locked.
  bool is_625() const { return field_length_ >= (625 + 525) / 2; }
  bool interlaced() const { return field_length_ % 2 == 1; }
  bool standard_length() const { return field_length_ == (is_625() ? 625 : 525); }

  /// Since the broad pulses began; large if none have been seen.
  int lines_into_field() const { return since_sync_ / 2; }
  /// Away from the field's ends, where copy protection and head switches disturb the levels.
  bool in_quiet_part() const {
    return !locked() || (lines_into_field() > 22 && since_sync_ < field_length_ - 32);
  }

 private:
  FieldCue on_sync(bool mid_line, Place period, const Registers& registers);

  static constexpr int long_ago = 1 << 20;

  // Times are in half lines.
  int since_sync_ = long_ago;
  int field_length_ = 0;
  int broad_run_ = 0;
  int strikes_left_ = 0;
  bool even_ = false;
};

}  // namespace advsim::sdp
