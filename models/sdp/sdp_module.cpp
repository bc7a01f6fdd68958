#include "models/sdp/sdp_module.hpp"

namespace advsim {

SdpModule::SdpModule(const sc_core::sc_module_name& name)
    : BlockModule(name),
      settings("settings",
               [this](const Stamped<CoreSettings>& change) {
                 block_.put(change);
                 wake_at(change.time);
               }),
      adc("adc", [this](const AdcRun& run) {
        block_.put(now(), run);
        if (!block_.status.empty()) wake_at(now());
      }) {}

Time SdpModule::step(Time now) {
  block_.advance_to(now);
  lines.forward(block_.lines);
  status.forward(block_.status);
  clamp.forward(block_.clamp);
  return block_.next_event();
}

}  // namespace advsim
