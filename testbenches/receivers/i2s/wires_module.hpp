#pragma once

#include "advsim/models/core/level.hpp"
#include "advsim/models/core/wire_module.hpp"
#include "advsim/testbenches/receivers/i2s/receiver_module.hpp"

namespace advsim {

/// The signals between an audio port and its receiver.
class I2sWires : public sc_core::sc_module {
 public:
  I2sPins<Wire> signals;  ///< At `word` or `pins` level, whichever is connected.

  explicit I2sWires(const sc_core::sc_module_name& name) : sc_module(name) {}

  /// I2S_MCLK has up to 12 times the edges of I2S_SCLK, so it is left out unless asked for.
  void connect(I2sOutputs& from, I2sInputs& to, Level level, bool with_mclk = false);

  /// After connect(): adds the connected signals. At `tlm` there are none.
  void trace(sc_core::sc_trace_file* file) const override;

 private:
  std::vector<const Wire<bool>*> connected_;
};

}  // namespace advsim
