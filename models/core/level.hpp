#pragma once

namespace advsim {

/// How finely a port group is simulated. All three carry the same data at the same times.
enum class Level {
  tlm,   ///< A packet, a line, a run of samples or an I2C byte at a time.
  word,  ///< A byte a clock.
  pins,  ///< Every edge, with output delays.
};

}  // namespace advsim
