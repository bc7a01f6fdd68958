#include "advsim/testbenches/receivers/i2s/wires_module.hpp"

namespace advsim {

void I2sWires::connect(I2sOutputs& from, I2sInputs& to, Level level, bool with_mclk) {
  if (level == Level::tlm) {
    from.tlm.bind(to.tlm);
    return;
  }
  I2sPins<OutPin>& outputs = level == Level::word ? from.word : from.pins;
  I2sPins<InPin>& inputs = level == Level::word ? to.word : to.pins;
  const auto add = [this](Wire<bool>& wire, OutPin<bool>& output, InPin<bool>& input) {
    join(wire, output, input);
    connected_.push_back(&wire);
  };
  add(signals.I2S_SCLK, outputs.I2S_SCLK, inputs.I2S_SCLK);
  add(signals.I2S_LRCLK, outputs.I2S_LRCLK, inputs.I2S_LRCLK);
  add(signals.I2S_SDATA, outputs.I2S_SDATA, inputs.I2S_SDATA);
  add(signals.I2S_OE, outputs.I2S_OE, inputs.I2S_OE);
  if (with_mclk) add(signals.I2S_MCLK, outputs.I2S_MCLK, inputs.I2S_MCLK);
}

void I2sWires::trace(sc_core::sc_trace_file* file) const {
  for (const Wire<bool>* wire : connected_) wire->trace_as(file, wire->basename());
}

}  // namespace advsim
