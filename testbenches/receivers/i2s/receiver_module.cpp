#include "advsim/testbenches/receivers/i2s/receiver_module.hpp"

namespace advsim {

I2sReceiverModule::I2sReceiverModule(const sc_core::sc_module_name& name, const I2sFormat& format)
    : BlockModule(name),
      in{{"tlm",
          [this](const I2sRun& run) {
            block_.put(run);
            wake_at(block_.next_event());
          }}},
      block_(format) {
  for (auto* group : {&in.word, &in.pins}) {
    for (auto* pin : {&group->I2S_SCLK, &group->I2S_LRCLK, &group->I2S_SDATA, &group->I2S_OE}) {
      watch(*pin);
    }
  }
}

Time I2sReceiverModule::step(Time now) {
  const I2sPins<InPin>& group = in.pins.I2S_SCLK.bound() ? in.pins : in.word;
  if (group.I2S_SCLK.bound()) {
    block_.put(
        Stamped<I2sBus>{now,
                        {group.I2S_SCLK.read(), group.I2S_LRCLK.read(), group.I2S_SDATA.read(),
                         !group.I2S_OE.bound() || group.I2S_OE.read()}});
  }
  block_.advance_to(now);
  blocks.forward(block_.blocks);
  report(block_.findings);
  return block_.next_event();
}

}  // namespace advsim
