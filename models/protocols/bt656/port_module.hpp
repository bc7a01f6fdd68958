#pragma once

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/core/pin_player_module.hpp"
#include "advsim/models/protocols/bt656/port.hpp"
#include "advsim/models/protocols/bt656/ports_module.hpp"

namespace advsim {

/// Puts what a Bt656Port sends on the ports of the module that it is a member of.
class Bt656Driver {
 public:
  /// At the end of elaboration: watches the levels that have a bound port.
  static void watch(const Bt656Outputs& out, Bt656Port& port);
  void drive(Bt656Port& port, Bt656Outputs& out);

 private:
  void drive_word(const Bt656Bus& bus, Bt656Outputs& out);

  Bt656Bus word_;
  PinPlayer player_{"pin_player"};
};

class Bt656PortModule : public BlockModule {
 public:
  In<VideoLine> video;
  In<Stamped<Bt656Settings>> settings;
  Bt656Outputs out;

  explicit Bt656PortModule(const sc_core::sc_module_name& name, SeededCorner corner = Corner::typ);

  void inject(const Fault& fault) { block_.inject(fault); }

 private:
  void end_of_elaboration() override;
  Time step(Time now) override;

  Bt656Port block_;
  Bt656Driver driver_;
};

}  // namespace advsim
