#include "advsim/testbenches/frontends/linux/i2c_device.hpp"

#include <algorithm>

namespace advsim::uml {

namespace {

struct I2cHeader {
  static constexpr std::uint32_t more_follows = 1;
  static constexpr std::uint32_t is_read = 2;

  std::uint16_t address;  ///< Shifted left by one.
  std::uint16_t padding;
  std::uint32_t flags;
};

/// What is writable is any data to be read, then a status byte.
std::size_t bytes_to_read(const Chain& chain) {
  return std::max<std::size_t>(chain.writable.size(), 1) - 1;
}

}  // namespace

void I2cDevice::serve() {
  if (board_->transfer_busy()) return;
  I2cTransfer transfer;
  bool possible = true;
  while (std::optional<Chain> chain = queues[0].pop()) {
    const auto header = chain->readable.get<I2cHeader>();
    const auto address = static_cast<std::uint8_t>(header.address >> 1);
    if ((header.flags & I2cHeader::is_read) != 0) {
      transfer.push_back(I2cMessage::read(address, bytes_to_read(*chain)));
      // The chip would already be driving a first bit, which can block the STOP.
      possible = possible && bytes_to_read(*chain) > 0;
    } else {
      I2cBytes bytes(chain->readable.size() - sizeof header);
      chain->readable.read(sizeof header, bytes.data(), bytes.size());
      transfer.push_back(I2cMessage::write(address, std::move(bytes)));
    }
    possible = possible && header.address <= 0xFF;
    chains_.push_back(std::move(*chain));
    if ((header.flags & I2cHeader::more_follows) == 0) break;
  }
  if (!possible) {
    complete(0, {});
  } else if (!transfer.empty()) {
    board_->begin_transfer(transfer);
  }
}

void I2cDevice::watch() {
  if (chains_.empty() || board_->transfer_busy()) return;
  const I2cResult result = board_->transfer_result();
  complete(result.ack() ? chains_.size() : result.message, result.read);
}

void I2cDevice::complete(std::size_t done, const I2cBytes& read) {
  std::size_t taken = 0;
  for (std::size_t index = 0; index < chains_.size(); ++index) {
    const Chain& chain = chains_[index];
    const std::size_t count = bytes_to_read(chain);
    const bool failed = index >= done || taken + count > read.size();
    if (!failed) chain.writable.write(0, read.data() + taken, count);
    taken += count;
    chain.writable.put<std::uint8_t>(count, failed ? 1 : 0);
    queues[0].push(chain, count + 1);
  }
  chains_.clear();
}

}  // namespace advsim::uml
