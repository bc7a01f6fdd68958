#pragma once

#include <vector>

#include "models/base/block_module.hpp"
#include "testbenches/board/board_module.hpp"
#include "testbenches/results/html_report.hpp"

namespace advsim::command {

/// Follows a board's lock and its interrupt pins, for the timeline.
class StatusWatch : public BlockModule {
 public:
  StatusWatch(const sc_core::sc_module_name& name, BoardModule& board, html::StatusHistory& history)
      : BlockModule(name), board_(board), pins_(board.taps().INTRQ), history_(history) {
    for (OutPin<bool>* pin : pins_) watch(*pin);
  }

 private:
  Time step(Time now) override {
    const auto count = static_cast<int>(pins_.size());
    for (int i = 0; i < count; ++i)
      history_.set_intrq(now, i, count, !pins_[i]->bound() || (*pins_[i])->read());
    // A picosecond off the round times at which other things happen, in an order that is open.
    constexpr Time period = Observations::lock_period;
    if (now % period == 1) history_.set_lock(now - 1, board_.locked(), board_.free_running());
    return (now + period - 1) / period * period + 1;
  }

  const BoardModule& board_;
  std::vector<OutPin<bool>*> pins_;
  html::StatusHistory& history_;
};

}  // namespace advsim::command
