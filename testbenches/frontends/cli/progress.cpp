#include "advsim/testbenches/frontends/cli/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>

namespace advsim::command {

namespace {

constexpr const char* clear_line = "\r\x1b[K";

}  // namespace

Progress::Progress(bool wanted) : enabled_(wanted && isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (enabled_) std::fputs(clear_line, stderr);
}

void Progress::show(Time simulated, int frames, const char* state) {
  if (!enabled_) return;
  const WallClock::time_point now = WallClock::now();
  if (now < next_due_) return;
  next_due_ = now + std::chrono::milliseconds(100);
  const double elapsed = std::chrono::duration<double>(now - started_).count();
  fmt::print(stderr, "{}{} simulated, {:.2f}x real time, {} frames, {}", clear_line,
             format_time(simulated), to_seconds(simulated) / elapsed, frames, state);
}

}  // namespace advsim::command
