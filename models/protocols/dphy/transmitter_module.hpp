#pragma once

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/core/pin_player_module.hpp"
#include "advsim/models/protocols/dphy/ports_module.hpp"
#include "advsim/models/protocols/dphy/transmitter.hpp"

namespace advsim {

class DphyTransmitterModule : public BlockModule {
 public:
  In<DphyLine> packets;
  In<Stamped<DphySettings>> settings;
  DphyOutputs out;
  Out<DphyEvent> tap{"tap"};  ///< For trackers: what `out.tlm` would carry.

  explicit DphyTransmitterModule(const sc_core::sc_module_name& name,
                                 SeededCorner corner = Corner::typ, int lanes = 1);

  void inject(const Fault& fault, PacketDamage damage = nullptr) { block_.inject(fault, damage); }

 private:
  template <class Input>
  void take(const Input& input) {
    block_.put(input);
    wake_at(block_.next_event());
  }

  void end_of_elaboration() override;
  Time step(Time now) override;
  void transport(DphyEvent event);
  void drive(const Ppi& ppi);

  DphyTransmitter block_;
  tlm::tlm_generic_payload payload_;
  PinPlayer player_{"pin_player"};
};

}  // namespace advsim
