#pragma once

#include "advsim/models/adv728x/sdp/sdp.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

class SdpModule : public BlockModule {
 public:
  In<Stamped<CoreSettings>> settings;
  In<AdcRun> adc;
  Out<DecodedLine> lines{"lines"};
  Out<Stamped<SdpStatus>> status{"status"};
  Out<Stamped<ClampPulse>> clamp{"clamp"};

  explicit SdpModule(const sc_core::sc_module_name& name);

  std::vector<Probe> probes() const override;

 private:
  Time step(Time now) override;

  Sdp block_;
  SdpStatus status_;  ///< The last one sent.
};

}  // namespace advsim
