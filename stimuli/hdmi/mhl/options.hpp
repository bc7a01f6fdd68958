#pragma once

#include "advsim/models/protocols/mhl/cbus/msc.hpp"
#include "advsim/models/protocols/mhl/cbus/timing.hpp"

namespace advsim {

/// The times may lie outside MHL's limits, for testing a sink.
struct MhlSourceOptions {
  bool plugged = true;  ///< At time 0.

  Time settle = milliseconds(200);  ///< From finding the sink's 1 kohm to the wake pulses.
  Time wake_short = timing::cbus::wake_short.at(Corner::typ);
  Time wake_long = timing::cbus::wake_long.at(Corner::typ);
  Time wake_to_discovery = timing::cbus::wake_to_discovery.at(Corner::typ);
  Time discovery_high = timing::cbus::discovery_pulse.at(Corner::typ);
  Time discovery_low = timing::cbus::discovery_pulse.at(Corner::typ);
  Time bit_time = timing::cbus::bit.at(Corner::typ);

  /// How far channel 0 lags the clock, from 0 to 29. Only `pins` level shows parts of a character.
  int lag_bits = 0;

  /// An MHL 2.1 source of RGB, YCbCr and 8-channel audio, with RCP, RAP and a scratchpad.
  mhl::Capabilities capabilities{0x00, 0x21, 0x02, 0x00, 0x00, 0x37, 0x03, 0x00,
                                 0x86, 0x0F, 0x07, 0x00, 0x00, 0x40, 0x33, 0x00};
};

}  // namespace advsim
