#pragma once

#include <array>
#include <memory>
#include <string>

#include "testbenches/c_api/api_error.hpp"
#include "testbenches/c_api/board_words.hpp"
#include "testbenches/c_api/bounded_queue.hpp"

namespace advsim::c_api {

/// A Board as firmware's tests hold it: run an event at a time, so that no interrupt pulse is
/// missed and nothing piles up. Failures are ApiErrors and InputErrors.
class HostedBoard {
 public:
  HostedBoard(const std::string& chip, const std::string& options);
  HostedBoard(const HostedBoard& other);
  HostedBoard& operator=(const HostedBoard&) = delete;

  Board& board() { return *board_; }
  Time now() const { return board_->now(); }

  /// False if `timeout` passes before `done()` holds.
  template <class Done>
  bool wait(Time timeout, Done done) {
    const Time deadline = deadline_after(timeout);
    while (!done()) {
      if (!step(deadline)) return false;
    }
    return true;
  }

  void attach(const std::string& options);
  void set_plugged(int input, bool plugged);
  void inject(const std::string& text);
  /// The bytes of all its read messages.
  I2cBytes transfer(const I2cTransfer& messages);
  SpiBytes spi_transfer(int mode, SpiBytes bytes);
  void run_script(const std::string& spec);

  void set_pin(advsim_pin pin, bool level);
  void set_voltage(advsim_pin pin, double volts);
  bool pin(advsim_pin pin);
  bool wait_interrupt(advsim_pin pin, advsim_trigger trigger, Time timeout);

  BoundedQueue<Frame> frames{4};
  BoundedQueue<AudioBlock> audio{48'000};

 private:
  struct Interrupt {
    bool level = true;
    std::array<bool, 2> pending{};  ///< An edge to each level.
  };

  Time deadline_after(Time duration) const;
  /// Runs to the next event. False, at `deadline`, if there is none by then.
  bool step(Time deadline);
  void collect();
  void finish_scripts();
  int interrupt_pins() const { return words_.part() ? 1 : 3; }
  void require_pin(advsim_pin pin) const;

  BoardWords words_;
  std::unique_ptr<Board> board_;
  std::array<Interrupt, 3> interrupts_{};
};

}  // namespace advsim::c_api
