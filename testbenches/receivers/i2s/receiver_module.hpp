#pragma once

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/protocols/i2s/ports_module.hpp"
#include "advsim/testbenches/receivers/i2s/receiver.hpp"

namespace advsim {

/// A receiver's side of the audio port. Bind one group. An unbound I2S_OE counts as high, and
/// I2S_MCLK is not used.
struct I2sInputs {
  In<I2sRun> tlm;
  I2sPins<InPin> word = I2sPins<InPin>("word_");
  I2sPins<InPin> pins = I2sPins<InPin>();
};

class I2sReceiverModule : public BlockModule {
 public:
  I2sInputs in;
  Out<AudioBlock> blocks{"blocks"};

  explicit I2sReceiverModule(const sc_core::sc_module_name& name, const I2sFormat& format = {});

 private:
  Time step(Time now) override;

  I2sReceiver block_;
};

}  // namespace advsim
