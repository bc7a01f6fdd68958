#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/time.hpp"

namespace advsim {

/// Consecutive frames, as a receiver took them off the I2S port.
struct AudioBlock {
  Time time = 0;        ///< The start of the first frame.
  int sample_rate = 0;  ///< In Hz, as measured; a standard rate if it is within 0.5% of one.
  int channels = 0;
  std::vector<std::int32_t> samples;  ///< Interleaved, with the sign in bit 31.
};

}  // namespace advsim
