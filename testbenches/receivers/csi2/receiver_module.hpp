#pragma once

#include <tlm_utils/simple_target_socket.h>

#include "advsim/models/core/pin_recorder_module.hpp"
#include "advsim/models/protocols/dphy/ports_module.hpp"
#include "advsim/testbenches/receivers/csi2/receiver.hpp"
#include "advsim/testbenches/receivers/video/receiver_module.hpp"

namespace advsim {

class Csi2ReceiverModule;

/// A receiver's side of the link. Bind one group.
struct DphyInputs {
  explicit DphyInputs(int lanes) : word(lanes), pins(lanes) {}

  /// Needs a DphyExtension on each payload.
  tlm_utils::simple_target_socket_optional<Csi2ReceiverModule> tlm{"tlm"};
  DphyWord<InPin> word;
  DphyPinGroup<InPin> pins;
};

class Csi2ReceiverModule : public VideoReceiverModule {
 public:
  DphyInputs in;

  explicit Csi2ReceiverModule(const sc_core::sc_module_name& name,
                              const Csi2ReceiverOptions& options = {});

  int lanes_in_use() const { return block_.lanes_in_use(); }

 private:
  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
  Time step(Time now) override;
  Ppi read_word() const;

  Csi2Receiver block_;
  PinRecorder pins_;
  DphyEvent event_;  ///< Kept for its buffer.
};

}  // namespace advsim
