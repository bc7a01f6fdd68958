#pragma once

#include "models/base/block_module.hpp"
#include "models/bt656/port.hpp"
#include "models/bt656/ports_module.hpp"

namespace advsim {

class Bt656PortModule : public BlockModule {
 public:
  In<VideoLine> video;
  In<Stamped<Bt656Settings>> settings;
  Bt656Outputs out;

  explicit Bt656PortModule(const sc_core::sc_module_name& name, Corner corner = Corner::typ);

 private:
  void end_of_elaboration() override;
  Time step(Time now) override;
  void drive_word(const Bt656Bus& bus);
  void drive_pins(const Bt656Bus& bus);

  Bt656Port block_;
  Bt656Bus word_;
  Bt656Bus pins_;
};

}  // namespace advsim
