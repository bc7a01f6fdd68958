#pragma once

#include "models/base/block_module.hpp"
#include "models/vdp/vdp.hpp"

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
