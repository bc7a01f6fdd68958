#pragma once

#include <memory>
#include <systemc>
#include <vector>

#include "advsim/models/adv728x/control/control.hpp"
#include "advsim/models/common/host_port/waking_target_module.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

/// Adv728xControl in SystemC.
class Adv728xControlModule : public BlockModule {
 public:
  InPin<bool> RESET{"RESET", true};
  InPin<bool> PWRDWN{"PWRDWN", true};
  InPin<bool> ALSB{"ALSB", false};
  OutPin<bool> INTRQ{"INTRQ"};
  OutPin<bool> INTRQ_OE{"INTRQ_OE"};

  // Null on a part without the pin. DIAG is in volts.
  std::unique_ptr<InPin<double>> DIAG1, DIAG2;
  std::unique_ptr<OutPin<bool>> GPO0, GPO1, GPO2, GPO_OE;

  sc_core::sc_export<I2cTargetIf> i2c{"i2c"};

  In<Stamped<SdpStatus>> status{"status", [this](const auto& item) { take(item); }};
  In<Stamped<AfeActivity>> activity{"activity", [this](const auto& item) { take(item); }};
  In<Stamped<VdpLine>> vdp{"vdp", [this](const auto& item) { take(item); }};

  Out<Stamped<CoreSettings>> registers{"registers"};
  Out<Stamped<AfeSettings>> afe{"afe"};
  Out<Stamped<Bt656Settings>> bt656{"bt656"};
  Out<Stamped<Csi2Settings>> csi2{"csi2"};
  Out<Stamped<DphySettings>> dphy{"dphy"};
  Out<Time> tap{"tap"};  ///< Tells onlookers that a pin may have changed.

  Adv728xControlModule(const sc_core::sc_module_name& name, Part part);

  /// As the block's.
  void inject(const Fault& fault) { block_.inject(fault); }

  const Adv728xControl& block() const { return block_; }
  std::vector<Probe> probes() const override;

 private:
  template <class T>
  void take(const Stamped<T>& item) {
    block_.put(item);
    wake_at(item.time);
  }

  Time step(Time now) override;
  void sample_pins(Time now);
  void drive_pins();

  Adv728xControl block_;
  Time stepped_at_ = 0;
  host_port::WakingTarget bus_{block_, [this](Time time) { wake_at(time); }};
};

}  // namespace advsim
