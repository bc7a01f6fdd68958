#pragma once

#include <optional>

#include "advsim/models/adv728x/sdp/line_tracker.hpp"
#include "advsim/models/adv728x/sdp/rovi_detector.hpp"
#include "advsim/models/adv728x/sdp/standards.hpp"
#include "advsim/models/adv728x/sdp/vertical_sync.hpp"

namespace advsim::sdp {

/// An input line, found and measured.
struct InputLine {
  TrackedLine timing;
  FieldCue cue = FieldCue::none;
  bool field_ends = false;  ///< Once a field, with or without a signal.
  bool quiet = false;       ///< Its levels may steer the gains and the digital clamp.
  int lowest = 0;           ///< Of the whole line, low-pass filtered.
  int highest = 0;
};

/// The timing side of the SDP: finds lines and fields in the ADC's stream, chooses the standard,
/// and decides between lock, coasting and free-run.
class Synchroniser {
 public:
  Synchroniser(std::int64_t first_sample, std::optional<ColourStandard> last_locked);

  void extend(const dsp::SampleHistory& adc) { slicer_.extend(adc); }
  bool line_ready() const {
    return slicer_.end() >= tracker_.predicted() + LineTracker::look_ahead;
  }

  /// `carrier` is what the colour side has seen so far. Fills in the timing bits of `status`.
  InputLine next(Carrier carrier, const Registers& registers, SdpStatus& status);

  /// The mux has moved to another input.
  void input_changed();
  /// The rms on the sync tip of the line just given.
  void measure_noise(int rms) { noise_.update(rms, 64); }
  void count_colour_stripe(int lines) { rovi_.count_stripe(lines); }

  int noise() const { return noise_.value(); }
  bool jittery() const { return tracker_.jittery(); }
  /// Levels may still be settling, so their loops should run fast.
  bool acquiring() const { return !in_lock_.state() || !tracker_.locked() || !vertical_.locked(); }
  std::optional<ColourStandard> last_locked() const { return last_locked_; }

 private:
  ColourStandard choose_standard(Carrier carrier, const Registers& registers) const;
  void judge_lock(bool raster_matches, const Registers& registers, SdpStatus& status);

  SyncSlicer slicer_;
  LineTracker tracker_;
  VerticalSync vertical_;
  RoviDetector rovi_;
  Average noise_;
  Debounced in_lock_;
  int lines_without_sync_ = 0;
  int lines_in_field_ = 0;
  int coast_lines_left_ = 0;
  std::optional<ColourStandard> last_locked_;
};

}  // namespace advsim::sdp
