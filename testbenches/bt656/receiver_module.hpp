#pragma once

#include "models/base/pin_recorder_module.hpp"
#include "models/bt656/ports_module.hpp"
#include "testbenches/bt656/receiver.hpp"
#include "testbenches/video/receiver_module.hpp"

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
