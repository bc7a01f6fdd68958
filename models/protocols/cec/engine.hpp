#pragma once

#include <optional>

#include "advsim/models/core/clock.hpp"
#include "advsim/models/protocols/cec/follower.hpp"
#include "advsim/models/protocols/cec/initiator.hpp"

namespace advsim {

/// One device's side of the CEC line: bits, acknowledges, arbitration, retries and error signals.
/// At each event call advance_to(), then sense() with what the line has become; also call sense()
/// whenever another device moves it. The engine always sees its own pull.
class CecEngine {
 public:
  Outbox<Stamped<CecFrame>> received;  ///< Whole frames that it accepted, polls included.
  Outbox<CecResult> results;
  Outbox<Finding> findings;

  /// For a device that finds the line long free.
  CecEngine() : CecEngine(-timing::cec::stuck_after, std::nullopt) {}
  /// For one that starts listening at `since`. With a clock, it acts only on that clock's edges.
  CecEngine(Time since, std::optional<Clock> clock);

  /// Acts from the engine's present time.
  void listen(const CecListening& listening) { follower_.listening = listening; }

  /// Only while not busy, and with at least a header.
  void send(Time now, CecRequest request);
  /// Drops a frame that is still waiting, with no result; one on the line ends with no retry.
  void cancel() { initiator_.cancel(); }
  bool busy() const { return initiator_.busy(); }

  void sense(Time now, bool level);
  bool pulls() const { return initiator_.pulls() || follower_.pulls(); }

  Time next_event() const;
  void advance_to(Time now);

 private:
  Time edge_due() const {
    return level_ == line_.high ? never : level_since_ + timing::cec::filter;
  }
  void fire();
  void take_edge();
  void take_result(std::optional<CecResult> result);
  void resolve();

  std::optional<Clock> clock_;
  cec::Initiator initiator_;
  cec::Follower follower_;
  cec::Line line_;
  Time now_;
  bool sensed_ = true;
  bool level_ = true;  ///< Before the filter.
  Time level_since_ = 0;
};

}  // namespace advsim
