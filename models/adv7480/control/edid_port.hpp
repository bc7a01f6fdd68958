#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim::adv7480 {

/// The EDID RAM, and the E-DDC slave through which a source reads it.
class EdidPort {
 public:
  static constexpr std::uint8_t device = 0x50;
  static constexpr std::uint8_t segment_device = 0x30;

  /// The RAM as the EDID map shows it.
  std::uint8_t peek(std::uint8_t address, const Registers& registers) const;
  void load(std::uint8_t address, std::uint8_t value, const Registers& registers);

  // The DDC side, as in I2cTarget.
  bool select(std::uint8_t address_byte, const Registers& registers);
  bool write(std::uint8_t byte, const Registers& registers);
  std::uint8_t read(Time now, const Registers& registers, bool mhl, Outbox<Finding>& findings);
  void stop();

 private:
  enum class Phase { idle, segment, offset, reading };

  std::uint8_t checksum(Time now, std::size_t last, Outbox<Finding>& findings) const;

  std::array<std::uint8_t, 512> ram_{};
  Phase phase_ = Phase::idle;
  std::size_t segment_ = 0;
  std::uint8_t offset_ = 0;
};

}  // namespace advsim::adv7480
