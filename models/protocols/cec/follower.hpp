#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/cec/frame.hpp"

namespace advsim::cec {

/// The receiving half of CecEngine. It follows its own device's frames too, in silence, so that it
/// has the whole of the winner's frame after a lost arbitration.
class Follower {
 public:
  Outbox<Stamped<CecFrame>> received;
  Outbox<Finding> findings;
  CecListening listening;

  explicit Follower(Time since) : fell_at_(since) {}

  bool pulls() const { return release_at_ != never; }
  Time next_event() const { return std::min(release_at_, deadline_); }

  /// Its own device is the initiator.
  void set_own_frame(bool own) { own_ = own; }

  // `edge` is when the line moved, a filter time before `now`.
  void fell(Time now, Time edge);
  void rose(Time now, Time edge);
  void fire(Time now, bool line_high);

 private:
  enum class State { idle, start_bit, data };

  bool meant_for_us() const;
  bool accepts_block(Time now);
  void begin_frame();
  void take_bit(Time now, bool one);
  void end_block(Time now, bool one);
  void check_signal_free(Time now);
  void bad_start(Time now, const TimingRow& row, const std::string& measured);
  void bad_period(Time now, const std::string& measured, bool signal);
  void error_signalled(Time now);
  void note(Finding finding);
  void go_idle();

  State state_ = State::idle;
  bool own_ = false;
  Time fell_at_;
  Time release_at_ = never;
  Time deadline_ = never;

  bool heard_ = false;  ///< fell_at_ is a real edge.
  Time quiet_for_ = 0;  ///< Before the present frame.
  bool quiet_known_ = false;
  std::optional<int> last_sender_;    ///< Of the last frame, if it was accepted.
  std::optional<int> sender_before_;  ///< last_sender_ as the present frame began.

  CecFrame frame_;
  int place_ = 0;
  std::uint8_t byte_ = 0;
  bool eom_ = false;
  bool accepted_ = false;
};

}  // namespace advsim::cec
