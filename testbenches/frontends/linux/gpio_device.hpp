#pragma once

#include <array>
#include <optional>

#include "advsim/testbenches/board/board.hpp"
#include "advsim/testbenches/frontends/linux/virtqueue.hpp"

namespace advsim::uml {

/// Virtio's GPIO controller, wired to the chip. Every line has a pull-up.
class GpioDevice : public Device {
 public:
  /// As the device trees number them.
  enum Line : std::uint16_t { intrq1, reset, pwrdwn, intrq2, intrq3, line_count };

  /// `intrq_pins` is how many the chip has.
  GpioDevice(Board& board, int intrq_pins) : Device(2), board_(&board), intrq_pins_(intrq_pins) {}

  /// IRQ.
  std::uint64_t features() const override { return 1; }
  std::vector<std::uint8_t> configuration() const override { return {line_count, 0}; }
  void serve() override;
  void watch() override;
  void forget() override { lines_ = {}; }

 private:
  struct State {
    std::uint8_t direction = 0;
    bool output = false;
    std::uint32_t trigger = 0;
    bool level = true;     ///< As last seen, while there is a trigger.
    bool latched = false;  ///< An edge came, and the guest has yet to hear of it.
    std::optional<Chain> listener;
  };

  /// The reply's value, or nothing for a bad request.
  std::optional<std::uint8_t> obey(std::uint16_t type, std::uint16_t line, std::uint32_t value);
  void drive(std::uint16_t line);
  bool level(std::uint16_t line) const;
  void release_listener(State& state, bool interrupt);

  Board* board_;
  int intrq_pins_;
  std::array<State, line_count> lines_;
};

}  // namespace advsim::uml
