#pragma once

#include "advsim/models/core/timing.hpp"

namespace advsim {

/// The levels of the two wires, or what one device allows them to be: false pulls low.
struct I2cLines {
  bool sclk = true;
  bool sdata = true;

  constexpr bool operator==(const I2cLines& other) const {
    return sclk == other.sclk && sdata == other.sdata;
  }
  constexpr bool operator!=(const I2cLines& other) const { return !(*this == other); }
};

/// True if the change is a START or a STOP.
constexpr bool is_condition(I2cLines before, I2cLines after) {
  return before.sclk && after.sclk && before.sdata != after.sdata;
}

/// From the fall of SCLK to a slave's change of SDATA. Model-defined.
inline constexpr Time i2c_slave_hold = nanoseconds(100);

/// A START or STOP counts once it has stood this long, which is when I2cTarget::stop() is called.
/// So a master with no data hold time works whichever of its two pins the simulator updates first.
/// Model-defined: it is the I2C-bus specification's spike width.
inline constexpr Time i2c_condition_filter = nanoseconds(50);

/// The data sheets leave this row out; the figure is the I2C-bus specification's for 400 kHz.
inline constexpr TimingRow i2c_bus_free{"tBUF", "bus free between STOP and START",
                                        TimingValue{nanoseconds(1300), 0}, std::nullopt,
                                        std::nullopt};

}  // namespace advsim
