#pragma once

#include <optional>

#include "advsim/models/adv728x/sdp/carrier_detector.hpp"
#include "advsim/models/adv728x/sdp/loop_filters.hpp"

namespace advsim::sdp {

/// Follows the burst of PAL or NTSC, as an offset from the standard's frequency on the crystal. So
/// it does not care how the subcarrier relates to the line rate.
class SubcarrierPll {
 public:
  /// `burst` is measured against the standard's own oscillator; null if the line has none.
  /// `noise` is the rms of its magnitude.
  void next(std::optional<dsp::Phasor> burst, int noise, bool pal);

  /// Turns that oscillator into this line's: its sine lies along U and its cosine along V.
  Oscillator correct(Oscillator nominal, int samples_per_line) const;

  bool locked() const { return locked_; }
  /// Whether this line's burst was one to measure: present, and not inverted by a colour stripe.
  bool burst_usable() const { return usable_; }
  int offset_hertz() const;

  /// The length of a run of inverted bursts that the last line ended, or 0.
  int stripe_lines() const { return stripe_lines_; }

 private:
  void judge(int change);

  LoopGains gains_{48};
  dsp::Angle phase_ = 0;
  dsp::Angle line_phase_ = 0;
  std::int64_t rate_ = 0;  ///< Phase a line.
  std::optional<dsp::Angle> last_angle_;
  LineAlternation v_switch_;
  bool v_inverted_ = false;
  int confidence_ = 0;
  bool locked_ = false;
  bool usable_ = false;
  int inverted_run_ = 0;
  int stripe_lines_ = 0;
};

}  // namespace advsim::sdp
