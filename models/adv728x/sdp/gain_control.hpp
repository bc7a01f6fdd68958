#pragma once

#include "advsim/models/adv728x/sdp/loop_filters.hpp"
#include "advsim/models/adv728x/sdp/standards.hpp"

namespace advsim::sdp {

// Gains are in the units of the LG and CG registers, with 4 more fraction bits. They may go past
// what those registers can show, so that Table 2's weakest sync and burst still give full levels.
inline constexpr int gain_bits = 4;

/// The gain that takes 700 mV to white, behind the data sheet's input network.
inline constexpr int nominal_luma_gain = 0x5E2 << gain_bits;
inline constexpr int nominal_chroma_gain = 0x400 << gain_bits;

/// Luma AGC: from the sync depth, and held down by the picture's peak white.
class LumaGain {
 public:
  void measure_sync(int depth, bool acquiring, const Registers& registers);
  /// `peak` is the highest level of a picture line, above blanking.
  void measure_peak(int peak, const Registers& registers);
  void end_field();
  void restart() { field_peak_ = held_peak_ = 0; }

  /// `white` and `sync_depth` are those of a signal at its standard level.
  void update(int white, int sync_depth, const Registers& registers);

  int gain() const { return gain_; }
  bool follows_peak_white() const { return follows_peak_; }
  int sync_depth() const { return depth_.value(); }

 private:
  LevelEstimate depth_;
  int field_peak_ = 0;
  int held_peak_ = 0;
  int gain_ = 0x400 << gain_bits;
  bool follows_peak_ = false;
};

/// Chroma AGC and colour kill, from the burst.
class ChromaGain {
 public:
  void measure_burst(int amplitude, bool acquiring, const Registers& registers);
  void restart() { burst_.restart(); }

  /// Once a line. `amplitude` is 0 where the subcarrier loop has no lock.
  void judge_colour(int amplitude, const Standard& standard, const Registers& registers);

  /// `luma_gain` is scaled so that the nominal luma gain is the nominal chroma gain.
  void update(const Standard& standard, bool has_burst, int luma_gain, const Registers& registers);

  int gain() const { return gain_; }
  bool killed() const { return killed_.state(); }

 private:
  LevelEstimate burst_;
  Debounced killed_;
  int gain_ = 0x200 << gain_bits;
};

}  // namespace advsim::sdp
