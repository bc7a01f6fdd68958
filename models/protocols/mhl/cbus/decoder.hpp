#pragma once

#include <optional>
#include <string_view>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/mhl/cbus/packet.hpp"

namespace advsim::mhl {

/// Header, control, payload and parity.
inline constexpr int packet_bits = 12;

/// Finds packets among the edges of the wire, at the bit time that each one's sync shows.
class PacketDecoder {
 public:
  void edge(Time now, bool level, Outbox<Finding>& findings);

  /// When the packet in hand is due its acknowledge, or has stalled. `never` between packets.
  Time deadline() const;
  /// At deadline(): the packet, if it is whole and sound.
  std::optional<Packet> finish(Time now, Outbox<Finding>& findings);

  Time bit_time() const { return bit_time_; }

 private:
  void look_for_sync(Time now, Outbox<Finding>& findings);
  void take_in_packet(Time now, Outbox<Finding>& findings);
  void drop(Time now, std::string_view cause, Outbox<Finding>& findings);

  Time fell_ = -1;
  Time rose_ = -1;
  Time bit_time_ = 0;
  Time bit_start_ = never;
  int begun_ = 0;
  unsigned bits_ = 0;  ///< The present one is bit 0.
};

}  // namespace advsim::mhl
