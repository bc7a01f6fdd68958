#pragma once

#include <cstdint>

#include "advsim/models/core/time.hpp"

namespace advsim {

/// A master's delays. Change a member to break a limit on purpose.
struct I2cTiming {
  /// Meets the data sheets' table, sharing what the period leaves over between its two halves.
  /// Throws InputError outside 1 to 400 kHz.
  explicit I2cTiming(std::int64_t hertz = 400'000);

  Time high;         ///< t1
  Time low;          ///< t2
  Time start_hold;   ///< t3
  Time start_setup;  ///< t4
  Time data_hold;    ///< From the fall of SCLK; the rest of `low` is t5.
  Time stop_setup;   ///< t8
  Time bus_free;
  /// How long a wire may be held low before the master gives up: SMBus's figure, as I2C has none.
  Time stuck_after = milliseconds(35);

  Time period() const { return low + high; }
};

}  // namespace advsim
