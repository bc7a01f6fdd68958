#pragma once

#include <array>
#include <stdexcept>
#include <string>
#include <vector>

#include "advsim.h"
#include "advsim/testbenches/board/options/later_requests.hpp"
#include "advsim/testbenches/board/session/board_session.hpp"
#include "advsim/testbenches/frontends/c/bounded_queue.hpp"

namespace advsim::c_api {

/// Becomes a function's status and the chip's message.
class ApiError : public std::runtime_error {
 public:
  ApiError(advsim_status code, const std::string& message)
      : std::runtime_error(message), status(code) {}

  advsim_status status;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw ApiError(ADVSIM_ERROR_ARGUMENT, otherwise);
}

/// A board as firmware's tests hold it, with queues for its output and latches for its interrupts.
/// Failures are ApiErrors and InputErrors.
class HostedBoard {
 public:
  HostedBoard(const std::string& chip, const std::string& options);
  HostedBoard(const HostedBoard& other);
  HostedBoard& operator=(const HostedBoard&) = delete;

  Board& board() { return bench_.board(); }
  Session& session() { return bench_.session; }
  Time now() const { return bench_.now(); }

  /// False if `timeout` passes before `done()` holds.
  template <class Done>
  bool wait(Time timeout, Done done) {
    const Time deadline = deadline_after(timeout);
    bool in_time = true;
    while (in_time && !session().fatal() && !done()) in_time = step(deadline);
    require_no_fatal();
    return in_time;
  }

  void attach(const std::string& options);
  void set_plugged(int input, bool plugged);
  void inject(const std::string& text);
  /// The bytes of all its read messages.
  I2cBytes transfer(const I2cTransfer& messages);
  SpiBytes spi_transfer(int mode, SpiBytes bytes);
  void run_script(const std::string& spec);
  void conclude(bool wants_picture = true);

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

  explicit HostedBoard(Request request);
  void fill_queues();
  Time deadline_after(Time duration) const;
  /// Runs to the next event. False, at `deadline`, if there is none by then.
  bool step(Time deadline);
  void latch_interrupts();
  void finish_scripts();
  void require_no_fatal();
  /// The data sheet's name for it.
  const char* require_pin(advsim_pin pin);

  LaterRequests later_;
  BoardSession bench_;
  std::vector<Interrupt> interrupts_;
};

}  // namespace advsim::c_api
