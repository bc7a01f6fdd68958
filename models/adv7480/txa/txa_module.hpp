#pragma once

#include "advsim/models/adv7480/txa/txa.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

/// Bind `packets` and `phy_settings` to a DphyTransmitterModule of `Txa::data_lanes`.
class TxaModule : public BlockModule {
 public:
  In<Stamped<Adv7480Settings>> settings;
  In<CpLine> video;
  Out<DphyLine> packets{"packets"};
  Out<Stamped<DphySettings>> phy_settings{"phy_settings"};
  Out<Stamped<Readback>> readback{"readback"};

  explicit TxaModule(const sc_core::sc_module_name& name)
      : BlockModule(name),
        settings("settings", [this](const Stamped<Adv7480Settings>& change) { take(change); }),
        video("video", [this](const CpLine& line) { take(line); }) {}

  const Txa& block() const { return block_; }

 private:
  template <class Input>
  void take(const Input& input) {
    block_.put(input);
    wake_at(block_.next_event());
  }

  Time step(Time time) override {
    block_.advance_to(time);
    phy_settings.forward(block_.phy_settings);
    packets.forward(block_.lines);
    readback.forward(block_.readback);
    report(block_.findings);
    return block_.next_event();
  }

  Txa block_;
};

}  // namespace advsim
