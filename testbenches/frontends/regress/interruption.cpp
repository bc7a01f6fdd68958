#include "advsim/testbenches/frontends/regress/interruption.hpp"

#include <poll.h>

namespace advsim::regress {

namespace {

bool is_hangup_under_nohup(int signal) {
  struct sigaction action {};
  return signal == SIGHUP && sigaction(signal, nullptr, &action) == 0 &&
         action.sa_handler == SIG_IGN;
}

}  // namespace

void Interruptions::wait(std::chrono::milliseconds longest) {
  pollfd watched{signals_.descriptor(), POLLIN, 0};
  poll(&watched, 1, static_cast<int>(longest.count()));
  while (const auto caught = signals_.take()) {
    if (!is_hangup_under_nohup(caught->number)) throw Interrupted(caught->number);
  }
}

}  // namespace advsim::regress
