#pragma once

#include "advsim/models/adv7480/audio/processor.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

class AudioProcessorModule : public BlockModule {
 public:
  In<hdmi::Event> events;
  In<Stamped<Adv7480Settings>> settings;
  Out<AudioRun> runs{"runs"};
  Out<Stamped<Readback>> readback{"readback"};

  explicit AudioProcessorModule(const sc_core::sc_module_name& name);

 private:
  template <class Input>
  void take(const Input& input) {
    block_.put(input);
    wake_at(block_.next_event());
  }
  Time step(Time now) override;

  AudioProcessor block_;
};

}  // namespace advsim
