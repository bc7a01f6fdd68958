#include "advsim/stimuli/hdmi/cec/peer_module.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

CecPeerModule::CecPeerModule(const sc_core::sc_module_name& name, CecPeer peer)
    : BlockModule(name), block_(std::move(peer)) {
  watch(CEC);
}

void CecPeerModule::send_request(Time at, CecRequest request) {
  block_.send_request(not_past(at), std::move(request));
}

void CecPeerModule::hold_low(Time at, Time duration) { block_.hold_low(not_past(at), duration); }

// Also wakes the module, which before its first step must leave the time resolution alone.
Time CecPeerModule::not_past(Time at) {
  if (!started_) return at;
  wake_at(now());
  return std::max(at, now());
}

Time CecPeerModule::step(Time now) {
  started_ = true;
  block_.sense(now, CEC.read());
  CEC_PULL.write(block_.pulls());
  if (!block_.received.empty() || !block_.results.empty()) logged_.notify(sc_core::SC_ZERO_TIME);
  block_.received.drain([this](Stamped<CecFrame> frame) { received_.push_back(std::move(frame)); });
  block_.results.drain([this](CecResult result) { results_.push_back(std::move(result)); });
  report(block_.findings);
  return block_.next_event();
}

}  // namespace advsim
