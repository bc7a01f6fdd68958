#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "advsim/models/core/time.hpp"

namespace advsim {

using I2cBytes = std::vector<std::uint8_t>;

/// What follows one START: a write or a read at a 7-bit address.
struct I2cMessage {
  std::uint8_t address = 0;
  bool is_read = false;
  I2cBytes bytes;  ///< A read uses only their number.

  static I2cMessage write(std::uint8_t address, I2cBytes bytes) {
    return {address, false, std::move(bytes)};
  }
  static I2cMessage read(std::uint8_t address, std::size_t count) {
    return {address, true, I2cBytes(count)};
  }
};

/// Messages joined by repeated STARTs and ended by one STOP, as i2ctransfer sends them.
using I2cTransfer = std::vector<I2cMessage>;

/// What ended a transfer early.
enum class I2cRefusal {
  none,
  write_address,  ///< NACK of an address with R/W low.
  read_address,   ///< NACK of an address with R/W high.
  data,           ///< NACK of a written byte.
  bus_stuck,
};

/// How a transfer or a single step went.
struct I2cResult {
  I2cRefusal refused = I2cRefusal::none;
  std::size_t message = 0;  ///< The index of the refused message,
  std::size_t byte = 0;     ///< and of the refused byte in it.
  I2cBytes read;            ///< Of all the read messages, in order.

  bool ack() const { return refused == I2cRefusal::none; }
};

/// What went over the bus at one address: a write, a read, or a write and then a read. Bytes that a
/// NACK kept off the bus are not here, so a refused data byte is the last of `write`.
struct I2cRecord {
  Time time = 0;             ///< Of the START.
  std::uint8_t address = 0;  ///< 7 bits.
  I2cBytes write;
  I2cBytes read;
  I2cRefusal refused = I2cRefusal::none;

  bool ack() const { return refused == I2cRefusal::none; }

  bool operator==(const I2cRecord& other) const {
    return time == other.time && address == other.address && write == other.write &&
           read == other.read && refused == other.refused;
  }
};

}  // namespace advsim
