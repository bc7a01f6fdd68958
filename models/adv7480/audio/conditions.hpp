#pragma once

#include <cstdint>

namespace advsim::audio {

/// What the audio processor watches for. Most have a mute mask, and the passing ones an interrupt.
enum class Condition {
  // These last.
  compressed,
  audio_pll_unlocked,
  tmds_pll_unlocked,
  no_tmds_clock,
  no_acr,
  av_mute,
  dvi,
  // These pass.
  mode_change,
  channel_mode_change,
  parity_error,
  packet_error,
  irregular_clock,
  flat_line,
  new_n,
  new_cts,
  new_sample_rate,
  underflow,
  overflow,
  near_underflow,
  near_overflow,
};

class Conditions {
 public:
  void set(Condition condition, bool present = true) {
    bits_ = present ? bits_ | bit(condition) : bits_ & ~bit(condition);
  }
  bool has(Condition condition) const { return (bits_ & bit(condition)) != 0; }
  bool any() const { return bits_ != 0; }
  bool any_of(const Conditions& others) const { return (bits_ & others.bits_) != 0; }

 private:
  static std::uint32_t bit(Condition condition) { return 1U << static_cast<int>(condition); }

  std::uint32_t bits_ = 0;
};

}  // namespace advsim::audio
