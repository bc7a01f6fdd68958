#pragma once

#include <chrono>
#include <exception>

#include "advsim/testbenches/frontends/exec/child.hpp"

namespace advsim::regress {

/// Thrown for a signal that ends the command, so that all that it began is wound up.
struct Interrupted : std::exception {
  explicit Interrupted(int number) : signal(number) {}
  int signal;
};

/// Holds back those signals until the command is ready for them.
class Interruptions {
 public:
  /// Until a child ends, or for that long. Throws Interrupted.
  void wait(std::chrono::milliseconds longest);
  /// The same, but a signal is kept for the next wait().
  void wait_holding(std::chrono::milliseconds longest);
  void check() { wait({}); }

  /// For a child, which must not inherit this.
  void release() const { signals_.unblock(); }

 private:
  command::CaughtSignals signals_;
  int held_ = 0;
};

}  // namespace advsim::regress
