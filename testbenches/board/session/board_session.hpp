#pragma once

#include <functional>
#include <memory>

#include "advsim/testbenches/board/session/session.hpp"

namespace advsim {

/// A board without a kernel, wired to a session. It runs an event at a time, so that no pulse is
/// missed and nothing piles up. A copy continues exactly as its original, without the callbacks.
class BoardSession {
 public:
  /// Throws InputError.
  explicit BoardSession(Request request);
  BoardSession(const BoardSession& other) : session(other.session), board_(other.board_->clone()) {}
  BoardSession& operator=(const BoardSession&) = delete;
  ~BoardSession() = default;

  Session session;
  // Each is optional, and is called after the session has seen the item.
  std::function<void(Frame&&)> on_frame;
  std::function<void(AudioBlock&&)> on_audio;

  /// Whoever changes it directly calls collect() afterwards.
  Board& board() { return *board_; }
  Time now() const { return board_->now(); }

  /// Runs to the next event. False, at `limit`, if there is none by then. This and the rest throw
  /// std::runtime_error if a file cannot be written.
  bool step(Time limit);
  void run_until(Time time);
  void run_scripts();
  I2cResult transfer(const I2cTransfer& messages);
  /// Attaches the sources of a request that LaterRequests has read.
  void attach(Request sources);
  /// As Board's.
  void inject(Fault fault);
  /// Hands the session what the board has put out.
  void collect();

  /// The host's work has ended: goes on for --frames or --time. False if `keep_going`, which is
  /// asked every simulated millisecond, cuts that short.
  bool run_out(const std::function<bool()>& keep_going = {});
  /// Raises the closing findings, and writes any files.
  void conclude(bool wants_picture = true);

 private:
  std::unique_ptr<Board> board_;
  Time files_checked_ = 0;
};

}  // namespace advsim
