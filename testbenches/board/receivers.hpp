#pragma once

#include <algorithm>

#include "advsim/testbenches/receivers/bt656/receiver.hpp"
#include "advsim/testbenches/receivers/csi2/receiver.hpp"
#include "advsim/testbenches/receivers/i2s/receiver.hpp"

namespace advsim {

struct Adv728xSetup;
struct Adv7480Setup;

/// The receivers of a board without a kernel: one on a video port, and one on I2S, at `tlm` level.
class Receivers {
 public:
  explicit Receivers(const Adv728xSetup& setup);
  explicit Receivers(const Adv7480Setup& setup);

  // What comes from the other video port is ignored.
  void put(const Bt656Line& line) {
    if (on_pixel_port_) bt656_.put(line);
  }
  void put(const DphyEvent& event) {
    if (!on_pixel_port_) csi2_.put(event);
  }
  void put(const I2sRun& run) { i2s_.put(run); }

  Time next_event() const {
    return std::min(on_pixel_port_ ? bt656_.next_event() : csi2_.next_event(), i2s_.next_event());
  }
  void advance_to(Time now);

  Outbox<Frame> frames;
  Outbox<AncillaryPacket> ancillary;
  Outbox<AudioBlock> audio;
  Outbox<Finding> findings;

 private:
  bool on_pixel_port_;
  Bt656Receiver bt656_;
  Csi2Receiver csi2_;
  I2sReceiver i2s_;
};

}  // namespace advsim
