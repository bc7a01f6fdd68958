#pragma once

#include <chrono>

#include "advsim/models/core/time.hpp"

namespace advsim::command {

/// One line on standard error that rewrites itself. Silent unless that is a terminal.
class Progress {
 public:
  explicit Progress(bool wanted);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void show(Time simulated, int frames, const char* state);

 private:
  using WallClock = std::chrono::steady_clock;

  bool enabled_;
  WallClock::time_point started_ = WallClock::now();
  WallClock::time_point next_due_ = started_;
};

}  // namespace advsim::command
