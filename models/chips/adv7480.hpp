#pragma once

#include "models/adv7480_control/control.hpp"
#include "models/audio/port.hpp"
#include "models/audio/processor.hpp"
#include "models/base/fault.hpp"
#include "models/cec/controller.hpp"
#include "models/chips/adv7480_options.hpp"
#include "models/cp/cp.hpp"
#include "models/dphy/transmitter.hpp"
#include "models/mhl/sink.hpp"
#include "models/pixel_port/input.hpp"
#include "models/pixel_port/output.hpp"
#include "models/power/monitor.hpp"
#include "models/spi/slave.hpp"
#include "models/tmds/receiver.hpp"
#include "models/txa/txa.hpp"

namespace advsim {

/// An ADV7480 wired without a simulation kernel: the blocks of Adv7480Module, giving the same bytes
/// at the same times. A copy continues exactly as its original.
class Adv7480 {
 public:
  explicit Adv7480(const Adv7480Options& options = {});

  void put(Time now, const TmdsRun& run);
  void put(Time now, const MhlRun& run);
  void put(Time now, const Bt656Line& line);

  /// Before or during the simulation; a time that has passed means the next chance. Throws
  /// InputError for a fault that this part cannot have, or that is a source's.
  void inject(const Fault& fault);

  /// The control port, brought up to `now`: for its buses, its pins and its diagnosis.
  Adv7480Control& at(Time now) { return advanced(now).control_; }
  const Adv7480Control& control() const { return control_; }

  // The other ports, likewise.
  I2cTarget& hdcp_at(Time now) { return advanced(now).tmds_.hdcp_port(); }
  MhlSink& mhl_at(Time now) { return advanced(now).mhl_; }
  CecController& cec_at(Time now) { return advanced(now).cec_; }
  SpiSlave::Bytes spi_at(Time now) { return {advanced(now).spi_, SpiRegisters::of(control_)}; }

  /// The input that Transmitter A is routed from has a picture.
  bool locked() const;

  /// Watch a port at a level, and take its outputs from there.
  DphyTransmitter& dphy() { return dphy_; }
  Bt656Port& pixel_port() { return pixel_out_.port(); }
  I2sPort& audio_port() { return i2s_; }

  /// The supplies and the crystal. Give it RESET too, as the control port gets it.
  PowerMonitor& power() { return power_; }
  const PowerMonitor& power() const { return power_; }

  Time next_event();
  void advance_to(Time now);

  Outbox<Finding> findings;

 private:
  Adv7480& advanced(Time now);
  void pass_settings();
  void pass_streams(Time now);

  Adv7480Control control_;
  TmdsReceiver tmds_;
  Cp cp_;
  Txa txa_;
  DphyTransmitter dphy_;
  AudioProcessor audio_;
  I2sPort i2s_;
  MhlSink mhl_;
  CecController cec_;
  SpiSlave spi_;
  PixelInput pixel_in_;
  PixelOutput pixel_out_;
  PowerMonitor power_{std::nullopt};
};

}  // namespace advsim
