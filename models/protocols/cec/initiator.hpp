#pragma once

#include <optional>

#include "advsim/models/protocols/cec/frame.hpp"

namespace advsim::cec {

/// The line as a device sees it, behind its filter.
struct Line {
  bool high = true;
  Time free_from = 0;  ///< What signal-free times count from.
};

/// The sending half of CecEngine.
class Initiator {
 public:
  void begin(Time now, CecRequest request);
  /// Drops a frame that is still waiting; one on the line ends with no retry.
  void cancel();

  bool busy() const { return busy_; }
  bool sending() const { return ends_at_ != never; }
  bool pulls() const { return release_at_ != never; }

  Time next_event(const Line& line) const;
  std::optional<CecResult> fire(Time now, const Line& line);
  /// The line fell at `edge`, whoever pulled it.
  std::optional<CecResult> fell(Time now, Time edge);

 private:
  static constexpr int start_bit = -1;

  Time signal_free_time() const;
  bool bit_value() const;
  bool arbitrating() const;
  void begin_bit(Time edge);
  std::optional<CecResult> sample(Time now, bool high);
  std::optional<CecResult> end_bit(Time now, Time edge);
  std::optional<CecResult> overridden(Time now);
  std::optional<CecResult> fail(Time now);
  CecResult finish(Time now, CecOutcome outcome);
  void leave_line();

  CecRequest request_;
  bool busy_ = false;
  Time asked_at_ = 0;
  int nacks_ = 0;
  int line_errors_ = 0;
  bool sent_last_ = false;  ///< The last frame on the line was this device's.

  int bit_ = start_bit;
  bool refused_ = false;
  Time began_at_ = 0;
  Time release_at_ = never;
  Time sample_at_ = never;
  Time ends_at_ = never;
};

}  // namespace advsim::cec
