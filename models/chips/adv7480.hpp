#pragma once

#include "models/adv7480_control/control.hpp"
#include "models/audio/port.hpp"
#include "models/audio/processor.hpp"
#include "models/chips/adv7480_options.hpp"
#include "models/cp/cp.hpp"
#include "models/dphy/transmitter.hpp"
#include "models/tmds/receiver.hpp"
#include "models/txa/txa.hpp"

namespace advsim {

/// An ADV7480 wired without a simulation kernel: the blocks of Adv7480Module, giving the same bytes
/// at the same times. A copy continues exactly as its original.
class Adv7480 {
 public:
  explicit Adv7480(const Adv7480Options& options = {});

  void put(Time now, const TmdsRun& run);

  /// The control port, brought up to `now`: for its buses, its pins and its diagnosis.
  Adv7480Control& at(Time now);
  const Adv7480Control& control() const { return control_; }

  /// Watch a port at a level, and take its outputs from there.
  DphyTransmitter& dphy() { return dphy_; }
  I2sPort& audio_port() { return i2s_; }

  Time next_event();
  void advance_to(Time now);

  Outbox<Finding> findings;

 private:
  void pass_settings();
  void pass_streams();

  Adv7480Control control_;
  TmdsReceiver tmds_;
  Cp cp_;
  Txa txa_;
  DphyTransmitter dphy_;
  AudioProcessor audio_;
  I2sPort i2s_;
};

}  // namespace advsim
