#pragma once

#include <optional>

#include "advsim/models/adv7480/audio/port.hpp"
#include "advsim/models/adv7480/audio/processor.hpp"
#include "advsim/models/adv7480/cec/controller.hpp"
#include "advsim/models/adv7480/cp/cp.hpp"
#include "advsim/models/adv7480/mhl/sink.hpp"
#include "advsim/models/adv7480/options.hpp"
#include "advsim/models/adv7480/spi/slave.hpp"
#include "advsim/models/adv7480/tmds/receiver.hpp"
#include "advsim/models/adv7480/view.hpp"
#include "advsim/models/common/chip_tap.hpp"
#include "advsim/models/core/fault.hpp"
#include "advsim/models/core/not_copied.hpp"
#include "advsim/models/protocols/dphy/transmitter.hpp"
#include "advsim/models/protocols/hdcp/shared_ddc.hpp"
#include "advsim/models/protocols/i2c/tap.hpp"

namespace advsim {

/// An ADV7480 wired without a simulation kernel: the blocks of Adv7480Module, giving the same bytes
/// at the same times. A copy continues exactly as its original.
class Adv7480 final : public Adv7480View {
 public:
  explicit Adv7480(const Adv7480Options& options = {});

  void put(Time now, const TmdsRun& run);
  void put(Time now, const MhlRun& run);
  void put(Time now, const Bt656Line& line);

  /// Before or during the simulation; a time that has passed means the next chance. Throws
  /// InputError for a fault that this part cannot have, or that is a source's.
  void inject(const Fault& fault);

  /// The control port, brought up to `now`: for its pins.
  Adv7480Control& at(Time now) { return advanced(now).control_; }
  const Adv7480Control& control() const override { return control_; }

  // The other ports, likewise. A bus lasts until it is next asked for.
  I2cTarget& bus_at(Time now);
  I2cTarget& ddc_at(Time now) { return advanced(now).ddc(); }
  MhlSink& mhl_at(Time now) { return advanced(now).mhl_; }
  CecController& cec_at(Time now) { return advanced(now).cec_; }
  SpiSlave::Bytes spi_at(Time now) { return {advanced(now).spi_, spi_registers()}; }
  /// For an SPI slave of the owner's, which takes pins.
  SpiRegisters spi_registers();

  /// Shows `tap` the link and the buses. The output ports, CEC and CBUS are for their owner to
  /// show.
  void set_tap(ChipTap* tap) { tap_.value = tap; }
  ChipTap* tap() const { return tap_.value; }

  /// Watch a port at a level, and take its outputs from there.
  DphyTransmitter& dphy() { return dphy_; }
  Bt656Port& pixel_port() { return pixel_out_.port(); }
  I2sPort& audio_port() { return i2s_; }

  /// The supplies and the crystal. Give it RESET too, as the control port gets it.
  PowerMonitor& power() { return power_; }
  const PowerMonitor& power() const override { return power_; }

  Time next_event();
  void advance_to(Time now);

  Outbox<Finding> findings;

 private:
  const Txa& transmitter() const override { return txa_; }
  const PixelInput& pixel_input() const override { return pixel_in_; }
  const PixelOutput& pixel_output() const override { return pixel_out_; }

  Adv7480& advanced(Time now);
  I2cTarget& ddc();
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
  PowerMonitor power_{Part::adv7480};

  NotCopied<ChipTap*> tap_;
  // These point into the chip, so they are set anew for each use.
  I2cTap<> tapped_bus_;
  I2cTap<> tapped_ddc_;
  std::optional<Adv7480Control::Ddc> edid_port_;
  std::optional<SharedDdc> ddc_;
};

}  // namespace advsim
