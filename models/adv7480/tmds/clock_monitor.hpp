#pragma once

#include <cstdint>

#include "advsim/models/adv7480/tmds/reporter.hpp"
#include "advsim/models/adv7480/tmds/span.hpp"

namespace advsim::tmds {

/// With no edge for longer than this, the clock has stopped.
inline constexpr Time longest_clock_period = microseconds(1);

/// Counts the TMDS clock against the crystal, and stands for the PLL's lock detector.
class ClockMonitor {
 public:
  /// Takes one or more of the words, and returns them. locked() then holds for all of those.
  Span take(const Span& span, Reporter& out);

  /// The clock has stopped, or the receiver no longer listens.
  void stop(Time time, Reporter& out);

  bool locked() const { return state_ == State::locked; }
  /// TMDSFREQ, in 1/128 MHz.
  int frequency() const { return frequency_; }
  /// When the clock counts as stopped, unless an edge comes by then.
  Time deadline() const {
    return state_ == State::idle ? never : last_edge_ + longest_clock_period;
  }

 private:
  enum class State { idle, measuring, refused, locked };

  void start(Time time);
  void end_block(Time time, Reporter& out);
  void end_gate(Time time, Reporter& out);
  void enter(State state, Time time, Reporter& out);

  State state_ = State::idle;
  Time last_edge_ = 0;
  int lone_edges_ = 0;
  std::int64_t edges_ = 0;  ///< Since start().

  // Blocks of a fixed number of edges show a step in frequency long before a gate does.
  Time block_start_ = 0;
  Time last_block_ = 0;

  std::int64_t gate_crystal_edge_ = 0;
  Time gate_end_ = 0;
  std::int64_t gate_first_edge_ = -1;  ///< -1 until the first gate opens.

  int frequency_ = 0;
  int announced_ = 0;
};

}  // namespace advsim::tmds
