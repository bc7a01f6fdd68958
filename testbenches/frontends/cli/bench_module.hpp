#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <systemc>

#include "advsim/testbenches/board/session/session_module.hpp"
#include "advsim/testbenches/frontends/cli/waveform_module.hpp"

namespace advsim::command {

/// The board that a request describes, on SystemC's clock. There is one in a process, and it takes
/// over SystemC's report handler.
class Bench : public sc_core::sc_module {
 public:
  Session session;

  /// Takes the board out of `request`, which must name a folder. Throws InputError.
  Bench(const sc_core::sc_module_name& name, Request& request);

  BoardModule& board() { return *board_; }
  Time now() const { return wiring_.now(); }

  /// Calls `action` at that time, before any process runs then, if the run gets so far. The pause
  /// changes nothing in the run.
  void at(Time time, std::function<void()> action) { actions_.emplace(time, std::move(action)); }

  bool done() const { return session.done(now()); }
  /// Simulates up to a millisecond.
  void step();
  /// Once done: raises the closing findings, and then writes the files.
  void explain() { wiring_.explain(); }
  void finish();

 private:
  void run_until(Time time);
  void pause();

  std::unique_ptr<BoardModule> board_;
  SessionModule wiring_;
  std::optional<Waveform> waveform_;
  std::multimap<Time, std::function<void()>> actions_;
};

}  // namespace advsim::command
