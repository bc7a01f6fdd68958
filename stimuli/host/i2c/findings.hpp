#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// The master gave up a transfer: SCLK or SDATA stayed low, or it could not win arbitration.
inline constexpr Rule i2c_bus_stuck{"I2C-BUS-STUCK", Severity::error};
/// After SDATA was stuck, nine clocks freed it. The transfer is lost, but the next can go ahead.
inline constexpr Rule i2c_bus_recovered{"I2C-BUS-RECOVERED", Severity::note};
/// Something pulled SDATA low while the master sent a 1; it repeats the transfer on a free bus.
inline constexpr Rule i2c_arbitration_lost{"I2C-ARBITRATION-LOST", Severity::note};

}  // namespace advsim::rules
