#pragma once

#include <cstdint>

#include "advsim/models/protocols/cec/engine.hpp"

namespace advsim {

/// Another device on the CEC line, such as a player. It is wired as CecEngine is.
class CecPeer {
 public:
  Outbox<Stamped<CecFrame>> received;  ///< Whole frames that it accepted, polls included.
  Outbox<CecResult> results;           ///< One for each frame, and one for each lost arbitration.
  Outbox<Finding> findings;

  /// A frame that loses arbitration is sent again, up to this many times.
  static constexpr int most_resends = 5;

  /// Throws InputError for an address outside 0 to 15.
  explicit CecPeer(int logical_address);
  explicit CecPeer(const CecListening& listening) { engine_.listen(listening); }

  /// Sends at `at`, or as soon after as earlier frames and the signal-free time allow. `at` must
  /// not be past. Throws InputError for an empty frame, or times that cannot be drawn at all.
  void send_request(Time at, CecRequest request);
  void send(Time at, const CecFrame& frame) { send_request(at, {frame}); }
  /// Pulls the line low whatever is on it, as a fault would.
  void hold_low(Time at, Time duration);

  void sense(Time now, bool level);
  bool pulls() const { return holding_ > 0 || engine_.pulls(); }

  Time next_event() const;
  void advance_to(Time now);

 private:
  void take_results();

  CecEngine engine_;
  Schedule<CecRequest> waiting_;
  CecRequest request_;
  int resends_ = 0;
  Time free_at_ = 0;  ///< When the last frame was done with.
  Schedule<int> holds_;
  int holding_ = 0;
};

}  // namespace advsim
