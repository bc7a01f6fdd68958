#include "advsim/models/adv728x/sdp/sdp_module.hpp"

#include "advsim/models/core/probes_module.hpp"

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

std::vector<Probe> SdpModule::probes() const {
  return {probe("h_lock", 1, status_.h_lock),
          probe("v_lock", 1, status_.v_lock),
          probe("fsc_lock", 1, status_.fsc_lock),
          probe("even_field", 1, status_.even_field),
          probe("input_50_hz", 1, status_.input_50_hz),
          probe("input_swing_mv", 12, status_.input_swing_mv),
          probe("luma_gain", 12, status_.luma_gain),
          probe("chroma_gain", 12, status_.chroma_gain),
          probe("luma_average", 10, status_.luma_average)};
}

Time SdpModule::step(Time now) {
  block_.advance_to(now);
  lines.forward(block_.lines);
  block_.status.drain([this](const Stamped<SdpStatus>& change) {
    status_ = change.value;
    status.put(change);
  });
  clamp.forward(block_.clamp);
  return block_.next_event();
}

}  // namespace advsim
