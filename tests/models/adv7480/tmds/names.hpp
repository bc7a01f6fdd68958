#pragma once

#include <array>
#include <vector>

#include "tests/models/adv7480/tmds/bench.hpp"

// Short names that the receiver's tests share.

namespace advsim::test {

namespace io = adv7480::io;
namespace reg = adv7480::hdmi_map;
using Kind = hdmi::Event::Kind;
using Ints = std::vector<int>;

/// Width, front porch, sync, back porch and total.
inline Ints horizontal_of(const Recording& r) {
  return {r.status[reg::LINE_WIDTH], r.status[reg::HSYNC_FRONT_PORCH],
          r.status[reg::HSYNC_PULSE_WIDTH], r.status[reg::HSYNC_BACK_PORCH],
          r.status[reg::TOTAL_LINE_WIDTH]};
}

/// The same, all but the first in half lines.
inline Ints field0_of(const Recording& r) {
  return {r.status[reg::FIELD0_HEIGHT], r.status[reg::FIELD0_VS_FRONT_PORCH],
          r.status[reg::FIELD0_VS_PULSE_WIDTH], r.status[reg::FIELD0_VS_BACK_PORCH],
          r.status[reg::FIELD0_TOTAL_HEIGHT]};
}

inline Ints field1_of(const Recording& r) {
  return {r.status[reg::FIELD1_HEIGHT], r.status[reg::FIELD1_VS_FRONT_PORCH],
          r.status[reg::FIELD1_VS_PULSE_WIDTH], r.status[reg::FIELD1_VS_BACK_PORCH],
          r.status[reg::FIELD1_TOTAL_HEIGHT]};
}

/// The PLL, DE regeneration and the vertical filter, each in the HDMI map and then as a raw bit.
inline Ints locks_of(const Recording& r) {
  return {r.status[reg::TMDS_PLL_LOCKED],        r.status[io::TMDSPLL_LCK_A_RAW],
          r.status[reg::DE_REGEN_FILTER_LOCKED], r.status[io::DE_REGEN_LCK_RAW],
          r.status[reg::VERT_FILTER_LOCKED],     r.status[io::V_LOCKED_RAW]};
}

inline const Ints all_locked(6, 1);
inline const Ints none_locked(6, 0);

/// Enough frames of the default format for the PLL, the filters and the latency.
inline constexpr int frames_to_lock = 7;

}  // namespace advsim::test
