#pragma once

#include <cstddef>
#include <deque>

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/protocols/dphy/ports_module.hpp"

namespace advsim {

/// Gives a D-PHY's events to a TLM-2.0 target under the base protocol. A lane cannot be stalled, so
/// they queue while the target waits.
class DphySocketModule : public BlockModule {
 public:
  // Model-defined: a receiver's buffer holds lines, and the simulation's memory has an end.
  static constexpr Time longest_wait = milliseconds(1);
  static constexpr std::size_t most_bytes = std::size_t{256} << 20;

  DphySocketModule(const sc_core::sc_module_name& name, DphyOutputs::Socket& socket)
      : BlockModule(name), socket_(&socket) {}

  /// In place of that socket, before the end of elaboration.
  void send_through(DphyOutputs::Socket& socket) { socket_ = &socket; }
  bool bound() const { return socket_->size() != 0; }

  void put(DphyEvent event);

 private:
  void end_of_elaboration() override;
  Time step(Time /*now*/) override { return never; }
  void send();
  void transport(DphyEvent& event);

  DphyOutputs::Socket* socket_;
  std::deque<Stamped<DphyEvent>> waiting_;  ///< The first stays until the target has done with it.
  std::size_t waiting_bytes_ = 0;
  sc_core::sc_event queued_;
  tlm::tlm_generic_payload payload_;
};

}  // namespace advsim
