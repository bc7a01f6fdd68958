#pragma once

#include "advsim/models/adv728x/afe/afe.hpp"
#include "advsim/models/adv728x/i2p/i2p.hpp"
#include "advsim/models/adv728x/sdp/sdp.hpp"
#include "advsim/models/adv728x/vdp/vdp.hpp"
#include "advsim/models/adv728x/view.hpp"
#include "advsim/models/common/chip_options.hpp"
#include "advsim/models/common/chip_tap.hpp"
#include "advsim/models/core/fault.hpp"
#include "advsim/models/core/not_copied.hpp"
#include "advsim/models/protocols/bt656/port.hpp"
#include "advsim/models/protocols/csi2/transmitter.hpp"
#include "advsim/models/protocols/dphy/transmitter.hpp"
#include "advsim/models/protocols/i2c/tap.hpp"

namespace advsim {

/// An ADV728x wired without a simulation kernel: the blocks of Adv728xModule, giving the same bytes
/// at the same times. A copy continues exactly as its original.
class Adv728x final : public Adv728xView {
 public:
  explicit Adv728x(Part part, const ChipOptions& options = {});

  /// `input` is the AIN number. Throws InputError if the part has no such pin.
  void put(Time now, int input, const AnalogRun& run);

  /// Before or during the simulation; a time that has passed means the next chance. Throws
  /// InputError for a fault that this part cannot have, or that is a source's.
  void inject(const Fault& fault);

  /// The control port, brought up to `now`: for its pins.
  Adv728xControl& at(Time now);
  const Adv728xControl& control() const override { return control_; }
  /// Its I2C bus, likewise. It lasts until the next call.
  I2cTarget& bus_at(Time now);

  /// Shows `tap` the inputs and the bus. The output ports are for their owner to show.
  void set_tap(ChipTap* tap) { tap_.value = tap; }

  /// Watch the part's port at a level, and take its outputs from there.
  Bt656Port& pixel_port() { return pixel_port_; }
  DphyTransmitter& dphy() { return dphy_; }

  /// The supplies and the crystal. Give it RESET too, as the control port gets it.
  PowerMonitor& power() { return power_; }
  const PowerMonitor& power() const override { return power_; }

  Time next_event();
  void advance_to(Time now);

  Outbox<Finding> findings;

 private:
  void pass_settings();
  void pass_video(Time now);

  PartInfo info_;
  Adv728xControl control_;
  Afe afe_;
  Sdp sdp_;
  Vdp vdp_;
  I2p i2p_;
  Bt656Port pixel_port_;
  Csi2Transmitter csi2_;
  DphyTransmitter dphy_;
  PowerMonitor power_{info_.part};
  NotCopied<ChipTap*> tap_;
  I2cTap<> tapped_bus_;
};

}  // namespace advsim
