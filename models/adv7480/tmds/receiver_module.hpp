#pragma once

#include "advsim/models/adv7480/tmds/receiver.hpp"
#include "advsim/models/common/host_port/waking_target_module.hpp"
#include "advsim/models/core/block_module.hpp"
#include "advsim/models/protocols/hdmi/ports_module.hpp"

namespace advsim {

class TmdsReceiverModule : public BlockModule {
 public:
  /// A pair reads as 1 while P is high and N low, so a single-ended driver may leave N unbound.
  TmdsInputs rx;
  sc_core::sc_export<I2cTargetIf> hdcp_port{"hdcp_port"};  ///< On DDC; see SharedDdcModule.
  In<Stamped<Adv7480Settings>> settings;
  Out<hdmi::Line> lines{"lines"};
  Out<hdmi::Event> events{"events"};
  Out<Stamped<Readback>> readback{"readback"};

  explicit TmdsReceiverModule(const sc_core::sc_module_name& name,
                              const TmdsReceiverOptions& options = {});

  std::vector<Probe> probes() const override;

 private:
  Time step(Time now) override;
  void on_word_clock();
  void on_pins();
  void after_input();

  TmdsReceiver block_;
  host_port::WakingTarget ddc_bus_{block_.hdcp_port(), [this](Time time) { wake_at(time); }};
  Time next_step_ = 0;
  // Of the last line.
  int since_vsync_ = 0;
  bool active_ = false;
  bool second_field_ = false;
  int vic_ = 0;
};

}  // namespace advsim
