#pragma once

#include <vector>

#include "advsim/testbenches/board/board.hpp"
#include "advsim/testbenches/frontends/linux/virtqueue.hpp"

namespace advsim::uml {

/// Virtio's I2C adapter, on the board's bus. A transfer takes its bus time.
class I2cDevice : public Device {
 public:
  explicit I2cDevice(Board& board) : Device(1), board_(&board) {}

  /// ZERO_LENGTH_REQUEST, without which Linux refuses the device.
  std::uint64_t features() const override { return 1; }
  void serve() override;
  void watch() override;
  void forget() override { chains_.clear(); }

 private:
  /// Returns the chains: the first `done` with their share of `read`, and the rest as failed.
  void complete(std::size_t done, const I2cBytes& read);

  Board* board_;
  std::vector<Chain> chains_;  ///< Of the transfer on the bus, one for each message.
};

}  // namespace advsim::uml
