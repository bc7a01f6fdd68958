#pragma once

#include <cstddef>

#include "advsim/models/protocols/mhl/cbus/line.hpp"
#include "advsim/stimuli/hdmi/mhl/options.hpp"

namespace advsim::mhl {

/// A source's side of discovery. Its pull-up is on throughout, so a low wire is the sink's 1 kohm,
/// and a wire that rises between two discovery pulses is a sink that has connected.
class Waker {
 public:
  explicit Waker(const MhlSourceOptions& options) : options_(options) {}

  /// Begins again, with the wire at `level`.
  void start(Time now, bool level);
  void stop() { *this = Waker(options_); }

  /// True if the sink has connected, which stops it.
  bool edge(Time now, bool level);

  Time next_event() const { return due_; }
  void step(Time now, bool level, Outbox<Finding>& findings);

  bool drives_high() const { return phases_ % 2 == 1; }

 private:
  MhlSourceOptions options_;
  std::size_t phases_ = 0;  ///< Highs and lows begun. With none, it is waiting for the sink.
  Time due_ = never;
};

}  // namespace advsim::mhl
