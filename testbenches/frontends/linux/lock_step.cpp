#include "advsim/testbenches/frontends/linux/lock_step.hpp"

#include <poll.h>

#include <algorithm>
#include <utility>

namespace advsim::uml {

namespace {

struct ClockMessage {
  enum Operation : std::uint32_t { ack, start, request, wait, get, update, run, get_tod = 8 };

  std::uint32_t operation;
  std::uint32_t sequence;
  std::uint64_t nanoseconds;
};

constexpr std::uint64_t guest_second = 1'000'000'000;
constexpr std::uint64_t longest_guest_time = guest_second * 24 * 3600;
/// 2025-01-01, so that every run has the same date.
constexpr std::uint64_t time_of_day = 1'735'689'600 * guest_second;
constexpr int poll_milliseconds = 20;

}  // namespace

LockStep::LockStep(const std::string& folder, BoardSession& bench, std::function<void()> keep_going)
    : folder_(folder),
      bench_(&bench),
      keep_going_(std::move(keep_going)),
      clock_(folder, "time.sock"),
      origin_(bench.board().now()) {}

void LockStep::add(const std::string& socket_name, Device& device) {
  links_.emplace_back(folder_, socket_name, device);
}

void LockStep::run_guest() {
  while (!waiting_) serve_sockets();
  for (VhostUser& link : links_) link.device().serve();
  bench_->collect();
}

bool LockStep::run_board() {
  const std::uint64_t until = std::clamp(wanted_, now_, longest_guest_time);
  const Time limit = origin_ + nanoseconds(static_cast<std::int64_t>(until));
  while (!owes_calls() && step_board(limit)) {
  }

  // The guest's clock is coarser than the board's.
  const Time elapsed = bench_->board().now() - origin_;
  const std::int64_t rounded = (elapsed + nanoseconds(1) - 1) / nanoseconds(1);
  while (step_board(origin_ + nanoseconds(rounded))) {
  }
  now_ = rounded;
  if (now_ == longest_guest_time) return false;

  make_calls();
  // A suspended driver takes a call without asking to run.
  if (wanted_ > now_) return true;
  const ClockMessage message{ClockMessage::run, ++sequence_, now_};
  send_bytes(clock_.connection(), &message, sizeof message);
  waiting_ = false;
  return true;
}

/// One event at a time, so that the devices see every pulse. False once there is nothing to do.
bool LockStep::step_board(Time limit) {
  Board& board = bench_->board();
  const Time next = board.next_event();
  if (next > limit && board.now() >= limit) return false;
  bench_->run_until(std::min(next, limit));
  for (VhostUser& link : links_) link.device().watch();
  keep_going_();
  return true;
}

bool LockStep::owes_calls() const {
  for (const VhostUser& link : links_) {
    for (const Virtqueue& queue : link.device().queues) {
      if (queue.owes_call) return true;
    }
  }
  return false;
}

void LockStep::make_calls() {
  for (VhostUser& link : links_) {
    std::vector<Virtqueue>& queues = link.device().queues;
    for (std::uint32_t index = 0; index < queues.size(); ++index) {
      if (!std::exchange(queues[index].owes_call, false)) continue;
      link.call(index);
      // Before it replies, the guest asks the time, and to run at that time.
      while (!serve_sockets(link.reply_number())) {
      }
      link.take_reply();
    }
  }
}

bool LockStep::serve_sockets(int awaited) {
  keep_going_();
  std::vector<pollfd> sockets{{awaited, POLLIN, 0}, {clock_.number(), POLLIN, 0}};
  for (const VhostUser& link : links_) sockets.push_back({link.number(), POLLIN, 0});
  if (poll(sockets.data(), sockets.size(), poll_milliseconds) <= 0) return false;

  if (sockets[1].revents != 0) serve_clock();
  for (std::size_t index = 0; index < links_.size(); ++index) {
    if (sockets[2 + index].revents != 0) links_[index].serve();
  }
  return sockets[0].revents != 0;
}

void LockStep::serve_clock() {
  if (!clock_.has_message()) return;
  ClockMessage message{};
  receive_bytes(clock_.connection(), &message, sizeof message);
  ClockMessage reply{ClockMessage::ack, message.sequence, 0};
  switch (message.operation) {
    case ClockMessage::ack: return;
    case ClockMessage::request: wanted_ = message.nanoseconds; break;
    case ClockMessage::wait: waiting_ = true; break;
    case ClockMessage::get: reply.nanoseconds = now_; break;
    case ClockMessage::get_tod: reply.nanoseconds = time_of_day; break;
    default: break;  // The guest is never let ahead, so an update tells nothing new.
  }
  send_bytes(clock_.connection(), &reply, sizeof reply);
}

}  // namespace advsim::uml
