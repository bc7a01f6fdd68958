#pragma once

#include "advsim/models/protocols/dphy/lane_map.hpp"

namespace advsim {

/// A lane's two escape-mode bits, which override the transmitter.
enum class LaneForce {
  none,       ///< ESC_MODE_EN is clear.
  ulps,       ///< ESC_MODE_EN is set and ESC_XSHUTDOWN clear: enter ULPS and rest low.
  stop_state  ///< Both are set: leave ULPS and rest high.
};

/// What the registers ask of the D-PHY.
struct DphySettings {
  bool in_reset = true;         ///< The chip is held in reset: the lanes fall low with no sequence.
  bool phy_powered = false;     ///< The D-PHY itself is powered up.
  bool transmitter_on = false;  ///< CSITX_PWRDN is clear. Setting it takes the lanes to ULPS.
  bool core_powered = false;    ///< Without the core's clock, the clock lane rests in LP-11.
  LaneForce data_force = LaneForce::none;
  LaneForce clock_force = LaneForce::none;

  // In byte clocks.
  int tlpx = 3;
  int ths_prepare = 3;
  int ths_zero = 6;
  int ths_trail = 4;
  int ths_exit = 5;
  int tclk_prepare = 2;
  int tclk_zero = 11;
  int tclk_trail = 3;

  // In unit intervals, 0 to 7: LP-00 begins this far into its first byte clock. At low rates no
  // whole number of byte clocks lies in the prepare windows.
  int ths_prepare_late = 0;
  int tclk_prepare_late = 0;

  bool automatic = false;  ///< All the counts are worked out from each line's nominal rate instead.
  LaneMap map{};           ///< Ignored unless it is a permutation of the port's lanes.
};

}  // namespace advsim
