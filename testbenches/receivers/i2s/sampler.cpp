#include "advsim/testbenches/receivers/i2s/sampler.hpp"

#include <utility>

namespace advsim {

std::optional<I2sSlot> I2sSampler::put(Time time, const I2sBus& bus) {
  if (std::exchange(changed_at_, time) != time) earlier_ = bus_;
  const bool was_high = std::exchange(bus_, bus).sclk;
  if (!bus.driven || bus.sclk == was_high) return std::nullopt;
  if (!bus.sclk) {
    if (slot_.clocks == 1) slot_.stamp = time;
    return std::nullopt;
  }

  if (time - std::exchange(last_rise_, time) > i2s_pause) slot_ = {};
  // As a flip-flop does, the edge sees the levels from before its own instant.
  std::optional<I2sSlot> ended;
  if (slot_.clocks != 0 && earlier_.lrclk != slot_.lrclk) ended = std::exchange(slot_, {});
  slot_.lrclk = earlier_.lrclk;
  slot_.bits = slot_.bits << 1 | (earlier_.sdata ? 1 : 0);
  if (++slot_.clocks == i2s_slot_bits) ended = std::exchange(slot_, {});
  return ended;
}

}  // namespace advsim
