#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A START came inside a byte or a read; the slave went idle and ignores the address after it.
inline constexpr Rule i2c_misplaced_start{"I2C-MISPLACED-START", Severity::warning};
/// A STOP came inside a byte or a read; the slave went idle and dropped the unfinished byte.
inline constexpr Rule i2c_misplaced_stop{"I2C-MISPLACED-STOP", Severity::warning};
/// SCLK or SDATA broke a limit: the clock rate, t1 to t8 or the bus-free time. The model answers
/// anyway; silicon may not.
inline constexpr Rule i2c_timing{"I2C-TIMING", Severity::warning};

}  // namespace advsim::rules
