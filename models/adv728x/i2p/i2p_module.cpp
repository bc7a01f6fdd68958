#include "advsim/models/adv728x/i2p/i2p_module.hpp"

namespace advsim {

I2pModule::I2pModule(const sc_core::sc_module_name& name)
    : BlockModule(name),
      settings("settings",
               [this](const Stamped<CoreSettings>& change) {
                 block_.advance_to(now());
                 block_.put(change);
               }),
      in("in", [this](const VideoLine& line) {
        block_.put(now(), line);
        out.forward(block_.lines);
        if (!block_.findings.empty()) wake_at(now());
      }) {}

Time I2pModule::step(Time /*now*/) {
  report(block_.findings);
  return never;
}

}  // namespace advsim
