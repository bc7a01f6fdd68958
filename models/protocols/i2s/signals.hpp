#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/clock.hpp"

namespace advsim {

/// Where a sample lies in its slot, numbered as in I2SOUTMODE.
enum class I2sJustification { i2s, right, left };

inline constexpr int i2s_slot_bits = 32;
inline constexpr int i2s_tdm_slots = 8;

/// The I2S port at `tlm` level: whole frames, delivered at `end`. There are none while the clocks
/// are stopped or the pads are off.
struct I2sRun {
  Time start = 0;
  Time end = 0;
  int slots = 2;             ///< In a frame: 2, or 8 in TDM mode.
  bool lrclk_first = false;  ///< I2S_LRCLK in the first half of each frame.
  int mclk_per_frame = 0;
  /// I2S_SDATA in each 32 cycles of I2S_SCLK, the earliest in bit 31.
  std::vector<std::uint32_t> words;

  /// A cycle of I2S_SCLK begins with its falling edge.
  LineClock sclk() const { return {start, end, static_cast<int>(words.size()) * i2s_slot_bits}; }
  bool lrclk(int word) const { return (word % slots < slots / 2) == lrclk_first; }
};

/// The port at one instant, at `word` or `pins` level. What is not driven reads as 0.
struct I2sBus {
  bool sclk = false;
  bool lrclk = false;
  bool sdata = false;
  bool driven = false;
  // False at `pins` level between a pin's valid windows, if its level changes. A four-state
  // simulator drives X.
  bool lrclk_valid = true;
  bool sdata_valid = true;
};

}  // namespace advsim
