#pragma once

#include "advsim/models/adv7480/audio/port.hpp"
#include "advsim/models/core/block_module.hpp"
#include "advsim/models/protocols/i2s/ports_module.hpp"

namespace advsim {

class I2sPortModule : public BlockModule {
 public:
  In<AudioRun> audio;
  In<Stamped<Adv7480Settings>> settings;
  I2sOutputs out;

  explicit I2sPortModule(const sc_core::sc_module_name& name, SeededCorner corner = Corner::typ);

 private:
  template <class Input>
  void take(const Input& input) {
    block_.put(input);
    wake_at(block_.next_event());
  }
  void end_of_elaboration() override;
  Time step(Time now) override;

  I2sPort block_;
};

}  // namespace advsim
