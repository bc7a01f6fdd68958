#pragma once

#include "advsim/models/protocols/dphy/settings.hpp"

namespace advsim::test {

/// Everything powered, with the reset counts or those of ADI's I2P scripts.
inline DphySettings dphy_on(bool i2p = false) {
  constexpr LaneForce none = LaneForce::none;
  return i2p ? DphySettings{false, true, true, true, none, none, 4, 5, 7, 6, 6, 4, 14, 5}
             : DphySettings{false, true, true, true};
}

}  // namespace advsim::test
