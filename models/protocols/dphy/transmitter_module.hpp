#pragma once

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/core/pin_player_module.hpp"
#include "advsim/models/protocols/dphy/socket_module.hpp"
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

  /// In place of `out.tlm`, since a simple socket cannot be bound to its parent's.
  void send_through(DphyOutputs::Socket& socket) { socket_.send_through(socket); }
  void inject(const Fault& fault, PacketDamage damage = nullptr) { block_.inject(fault, damage); }

 private:
  template <class Input>
  void take(const Input& input) {
    block_.put(input);
    wake_at(block_.next_event());
  }

  void end_of_elaboration() override;
  Time step(Time now) override;
  void drive(const Ppi& ppi);

  DphyTransmitter block_;
  DphySocketModule socket_{"socket", out.tlm};
  PinPlayer player_{"pin_player"};
};

}  // namespace advsim
