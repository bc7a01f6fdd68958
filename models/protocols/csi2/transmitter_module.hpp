#pragma once

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/protocols/csi2/transmitter.hpp"

namespace advsim {

class Csi2TransmitterModule : public BlockModule {
 public:
  In<VideoLine> video;
  In<Stamped<Csi2Settings>> settings;
  Out<DphyLine> packets{"packets"};

  explicit Csi2TransmitterModule(const sc_core::sc_module_name& name)
      : BlockModule(name),
        video("video",
              [this](const VideoLine& line) {
                block_.put(line);
                wake_at(block_.next_event());
              }),
        settings("settings", [this](const Stamped<Csi2Settings>& change) { block_.put(change); }) {}

 private:
  Time step(Time time) override {
    block_.advance_to(time);
    packets.forward(block_.lines);
    report(block_.findings);
    return block_.next_event();
  }

  Csi2Transmitter block_;
};

}  // namespace advsim
