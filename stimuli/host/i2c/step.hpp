#pragma once

#include <cstdint>

#include "advsim/models/core/time.hpp"

namespace advsim {

/// The pieces that a transfer is made of. Each but a STOP ends as SCLK falls.
struct I2cStep {
  enum class Kind { start, stop, send_byte, receive_byte, send_bits };

  Kind kind = Kind::start;
  unsigned bits = 0;  ///< What the master puts on SDATA, highest first; 1 lets go.
  int count = 0;      ///< Of `bits`.

  static constexpr I2cStep start() { return {Kind::start, 0, 0}; }
  static constexpr I2cStep stop() { return {Kind::stop, 0, 0}; }
  static constexpr I2cStep send_byte(std::uint8_t byte) {
    return {Kind::send_byte, unsigned{byte} << 1 | 1, 9};
  }
  static constexpr I2cStep receive_byte(bool ack) {
    return {Kind::receive_byte, ack ? 0x1FEU : 0x1FFU, 9};
  }
  /// 1 to 32 clock pulses with no regard for bytes. Only wires can carry them.
  static constexpr I2cStep send_bits(unsigned bits, int count) {
    return {Kind::send_bits, bits, count};
  }
};

/// How a step ended.
struct I2cStepEnd {
  enum class Fault { none, arbitration_lost, sclk_stuck, sdata_stuck };

  Time time = 0;
  unsigned bits = 0;  ///< What SDATA carried.
  Fault fault = Fault::none;

  std::uint8_t byte() const { return static_cast<std::uint8_t>(bits >> 1); }
  bool ack() const { return (bits & 1) == 0; }
};

}  // namespace advsim
