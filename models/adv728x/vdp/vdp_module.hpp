#pragma once

#include "advsim/models/adv728x/vdp/vdp.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

/// Passes each line on in the instant that it arrives.
class VdpModule : public BlockModule {
 public:
  In<Stamped<CoreSettings>> settings;
  In<DecodedLine> in;
  Out<VideoLine> out{"out"};
  Out<Stamped<VdpLine>> sliced{"sliced"};

  explicit VdpModule(const sc_core::sc_module_name& name);

 private:
  Time step(Time now) override;

  Vdp block_;
};

}  // namespace advsim
