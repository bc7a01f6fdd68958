#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "advsim/testbenches/board/session/board_session.hpp"
#include "advsim/testbenches/frontends/linux/vhost_user.hpp"

namespace advsim::uml {

/// The scheduler of UML's time-travel protocol. The guest and the board take turns: the board runs
/// only while the guest waits, up to the time that it asked for or until a device interrupts it.
/// So nothing depends on the host's speed.
class LockStep {
 public:
  /// The guest's time 0 is the board's present. `keep_going` is asked every moment or so, and may
  /// throw to end the run.
  LockStep(const std::string& folder, BoardSession& bench, std::function<void()> keep_going);

  /// Before the kernel starts. The device must outlive this.
  void add(const std::string& socket_name, Device& device);

  /// Lets the guest run until it next waits, and has the devices take its requests. Throws Hangup.
  void run_guest();
  /// Runs the board until the guest is due, and wakes it. False if it is not due within a day.
  bool run_board();

 private:
  /// Waits a moment for messages, and answers them. True if `awaited` is readable.
  bool serve_sockets(int awaited = -1);
  void serve_clock();
  bool step_board(Time limit);
  bool owes_calls() const;
  void make_calls();

  std::string folder_;
  BoardSession* bench_;
  std::function<void()> keep_going_;
  Port clock_;
  std::vector<VhostUser> links_;

  Time origin_;
  // The guest's times, in nanoseconds.
  std::uint64_t now_ = 0;
  std::uint64_t wanted_ = 0;
  bool waiting_ = false;
  std::uint32_t sequence_ = 0;
};

}  // namespace advsim::uml
