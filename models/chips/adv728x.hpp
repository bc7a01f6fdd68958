#pragma once

#include "models/adv728x/parts.hpp"
#include "models/afe/afe.hpp"
#include "models/base/fault.hpp"
#include "models/bt656/port.hpp"
#include "models/chips/options.hpp"
#include "models/control/control.hpp"
#include "models/csi2/transmitter.hpp"
#include "models/dphy/transmitter.hpp"
#include "models/i2p/i2p.hpp"
#include "models/power/monitor.hpp"
#include "models/sdp/sdp.hpp"
#include "models/vdp/vdp.hpp"

namespace advsim {

/// An ADV728x wired without a simulation kernel: the blocks of Adv728xModule, giving the same bytes
/// at the same times. A copy continues exactly as its original.
class Adv728x {
 public:
  explicit Adv728x(Part part, const ChipOptions& options = {});

  /// `input` is the AIN number. Throws InputError if the part has no such pin.
  void put(Time now, int input, const AnalogRun& run);

  /// Before or during the simulation; a time that has passed means the next chance. Throws
  /// InputError for a fault that this part cannot have, or that is a source's.
  void inject(const Fault& fault);

  /// The control port, brought up to `now`: for its bus, its pins and its diagnosis.
  Adv728xControl& at(Time now);
  const Adv728xControl& control() const { return control_; }

  /// Watch the part's port at a level, and take its outputs from there.
  Bt656Port& pixel_port() { return pixel_port_; }
  DphyTransmitter& dphy() { return dphy_; }

  /// The supplies and the crystal. Give it RESET too, as the control port gets it.
  PowerMonitor& power() { return power_; }
  const PowerMonitor& power() const { return power_; }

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
};

}  // namespace advsim
