#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// I2S_LRCLK did not mark out a frame of 2 or 8 slots of 32 clocks, or not the kind expected.
inline constexpr Rule i2s_rx_framing{"I2S-RX-FRAMING", Severity::warning};
/// A slot has data where the receiver's format has padding, so the two ends disagree on the format.
inline constexpr Rule i2s_rx_format{"I2S-RX-FORMAT", Severity::warning};

}  // namespace advsim::rules
