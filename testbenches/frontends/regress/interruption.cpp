#include "advsim/testbenches/frontends/regress/interruption.hpp"

#include <poll.h>

#include <utility>

namespace advsim::regress {

void Interruptions::wait(std::chrono::milliseconds longest) {
  if (held_ == 0) wait_holding(longest);
  if (held_ != 0) throw Interrupted(std::exchange(held_, 0));
}

void Interruptions::wait_holding(std::chrono::milliseconds longest) {
  pollfd watched{signals_.descriptor(), POLLIN, 0};
  poll(&watched, 1, static_cast<int>(longest.count()));
  while (const auto caught = signals_.take()) {
    if (held_ == 0) held_ = caught->number;
  }
}

}  // namespace advsim::regress
