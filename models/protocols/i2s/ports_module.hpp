#pragma once

#include <string>

#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/protocols/i2s/signals.hpp"

namespace advsim {

/// The audio port's signals at `word` or `pins` level. `Pin` is OutPin, InPin or a signal.
template <template <class> class Pin>
struct I2sPins {
  explicit I2sPins(const std::string& prefix = "")
      : I2S_SCLK((prefix + "I2S_SCLK").c_str()),
        I2S_LRCLK((prefix + "I2S_LRCLK").c_str()),
        I2S_SDATA((prefix + "I2S_SDATA").c_str()),
        I2S_MCLK((prefix + "I2S_MCLK").c_str()),
        I2S_OE((prefix + "I2S_OE").c_str()) {}

  Pin<bool> I2S_SCLK;
  Pin<bool> I2S_LRCLK;
  Pin<bool> I2S_SDATA;
  Pin<bool> I2S_MCLK;
  Pin<bool> I2S_OE;  ///< Low while the four pads are tri-stated or powered down.
};

/// A transmitter's side. Only the groups that have a bound port are driven, and I2S_MCLK only
/// if it is bound itself.
struct I2sOutputs {
  Out<I2sRun> tlm{"i2s_tlm"};
  I2sPins<OutPin> word{"word_"};
  I2sPins<OutPin> pins;
};

}  // namespace advsim
