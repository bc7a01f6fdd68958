#pragma once

#include "advsim/models/core/pin_recorder_module.hpp"
#include "advsim/models/protocols/bt656/ports_module.hpp"
#include "advsim/testbenches/receivers/bt656/receiver.hpp"
#include "advsim/testbenches/receivers/video/receiver_module.hpp"

namespace advsim {

class Bt656ReceiverModule : public VideoReceiverModule {
 public:
  Bt656Inputs in;

  explicit Bt656ReceiverModule(const sc_core::sc_module_name& name);

 private:
  Time step(Time now) override;

  Bt656Receiver block_;
  PinRecorder pins_;
};

}  // namespace advsim
