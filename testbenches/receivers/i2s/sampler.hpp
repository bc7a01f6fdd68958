#pragma once

#include <cstdint>
#include <optional>

#include "advsim/models/protocols/i2s/signals.hpp"

namespace advsim {

/// What I2S_SDATA showed in up to 32 clocks with one level of I2S_LRCLK.
struct I2sSlot {
  /// The falling edge that ends the first clock. Unlike the rising edges it does not move with the
  /// corner, and unlike the one before it, it is there when the clock has just started.
  Time stamp = 0;
  bool lrclk = false;
  std::uint32_t bits = 0;
  int clocks = 0;  ///< Fewer than 32 if I2S_LRCLK cut it short.
};

/// Clocks that stand still for this long have stopped, and what comes next is a new stream.
inline constexpr Time i2s_pause = microseconds(200);

/// Shifts in I2S_SDATA as I2S_SCLK rises.
class I2sSampler {
 public:
  /// Call it at each change of the bus.
  std::optional<I2sSlot> put(Time time, const I2sBus& bus);

 private:
  I2sBus bus_;
  I2sBus earlier_;  ///< Before the instant of the last change.
  Time changed_at_ = -1;
  Time last_rise_ = 0;
  I2sSlot slot_;
};

}  // namespace advsim
