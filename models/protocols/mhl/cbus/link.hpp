#pragma once

#include <deque>

#include "advsim/models/protocols/mhl/cbus/decoder.hpp"

namespace advsim::mhl {

enum class Role { source, sink };

/// One end of the CBUS link layer, from discovery to disconnection: arbitration, bi-phase mark
/// coding, the acknowledge and retries. Times must not go back, nor pass next_event().
class Link {
 public:
  /// `level` is the wire's at `now`.
  Link(Role role, Time bit_time, Time now, bool level)
      : role_(role), bit_time_(bit_time), now_(now), level_(level), last_edge_(now) {}

  /// A change of the wire as a SensedPin gives it, this end's own included.
  void edge(Time now, bool level);
  void send(Time now, const Packet& packet);

  Time next_event() const;
  void step(Time now);

  bool pulls_low() const { return low_; }
  /// When the wire will have been low for long enough to end the connection, or `never`.
  Time lost_at() const;

  Outbox<Packet> received;
  /// Never acknowledged. Those that waited behind it on its channel are dropped with it.
  Outbox<Packet> failed;
  Outbox<Finding> findings;

 private:
  enum class State { following, arbitrating, sending, awaiting_ack };

  Time arbitration_due() const;
  void arbitrate();
  void end_state();
  void begin_packet(Time start);
  void end_packet();

  Role role_;
  Time bit_time_;
  Time now_;
  bool level_;
  Time last_edge_;
  PacketDecoder decoder_;

  Schedule<bool> pulls_;
  bool low_ = false;
  std::deque<Packet> queue_;
  State state_ = State::following;
  Time state_end_ = never;
  bool initiated_last_ = false;
  bool acknowledged_ = false;
  int resends_ = 0;
  int burst_ = 0;
};

}  // namespace advsim::mhl
