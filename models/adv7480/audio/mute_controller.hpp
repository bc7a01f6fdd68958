#pragma once

#include <deque>

#include "advsim/models/adv7480/audio/fifo.hpp"
#include "advsim/models/adv7480/audio/settings.hpp"

namespace advsim::audio {

/// The delay line and the gain ramp.
///
/// A fade, once begun, goes all the way down. If it runs out of sound frames it finishes on the
/// last one, so the output never jumps, with the delay line or without.
class MuteController {
 public:
  static constexpr int delay_frames = 512;

  /// Of a whole ramp. The slowest still fits in the delay line.
  static constexpr int ramp_frames(int speed) { return 64 + 14 * speed; }

  /// Starts a fade, and starts again the wait for unmuting.
  void trip();

  AudioFrame process(Time time, MarkedFrame frame, const MuteSettings& settings, bool multichannel);

  /// From the start of a fade to the start of the ramp up.
  bool muting() const { return muting_; }
  bool fading() const { return muting_ && gain_ > 0; }

 private:
  static constexpr int unity = 1 << 20;

  void switch_delay_line(bool wanted);
  bool may_unmute(Time time, const MuteSettings& settings) const;

  std::deque<MarkedFrame> delay_line_;  ///< Empty while bypassed.
  bool muting_ = true;
  int gain_ = 0;
  AudioFrame held_{};
  bool holding_ = false;
  int clean_frames_ = 0;
  Time clean_since_ = 0;
};

}  // namespace advsim::audio
