#include "advsim/models/adv728x/vdp/vdp_module.hpp"

namespace advsim {

VdpModule::VdpModule(const sc_core::sc_module_name& name)
    : BlockModule(name),
      settings("settings",
               [this](const Stamped<CoreSettings>& change) {
                 block_.advance_to(now());
                 block_.put(change);
               }),
      in("in", [this](const DecodedLine& line) {
        block_.put(now(), line);
        sliced.forward(block_.sliced);
        out.forward(block_.lines);
        if (!block_.findings.empty()) wake_at(now());
      }) {}

Time VdpModule::step(Time /*now*/) {
  report(block_.findings);
  return never;
}

}  // namespace advsim
