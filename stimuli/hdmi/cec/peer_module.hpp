#pragma once

#include <vector>

#include "advsim/models/core/block_module.hpp"
#include "advsim/stimuli/hdmi/cec/peer.hpp"

namespace advsim {

/// CecPeer in SystemC.
class CecPeerModule : public BlockModule {
 public:
  InPin<bool> CEC{"CEC", true};
  OutPin<bool> CEC_PULL{"CEC_PULL"};  ///< True pulls CEC low.

  CecPeerModule(const sc_core::sc_module_name& name, CecPeer peer);

  // As CecPeer's, before or during simulation. A time that is past means now.
  void send_request(Time at, CecRequest request);
  void send(Time at, const CecFrame& frame) { send_request(at, {frame}); }
  void hold_low(Time at, Time duration);

  const std::vector<Stamped<CecFrame>>& received() const { return received_; }
  const std::vector<CecResult>& results() const { return results_; }
  /// Either list has grown.
  const sc_core::sc_event& logged_event() const { return logged_; }

 private:
  Time step(Time now) override;
  Time not_past(Time at);

  CecPeer block_;
  bool started_ = false;
  std::vector<Stamped<CecFrame>> received_;
  std::vector<CecResult> results_;
  sc_core::sc_event logged_;
};

}  // namespace advsim
