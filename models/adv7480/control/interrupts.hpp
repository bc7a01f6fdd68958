#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/common/host_port/firmware_watch.hpp"
#include "advsim/models/common/host_port/intrq_pin.hpp"
#include "advsim/models/core/readback.hpp"

namespace advsim::adv7480 {

/// The read-only bits of every map, and the interrupts that changes of the raw ones lead to.
class InterruptController {
 public:
  const RegisterBytes& state() const { return state_; }

  void report(const Readback::Bits& bits, const Registers& registers);
  void report(const Field& bit, bool level, const Registers& registers);

  /// Sets a one-bit field without making an event of it.
  void preset(const Field& bit, bool level) { state_.set(bit, level); }

  /// A written byte, which may be for a CLR register.
  void clear(Map map, std::uint8_t address, std::uint8_t value);

  /// Works out IO 0x3F after a report, a clear or a change of mask. True if the pins need a tick().
  bool summarise(const Registers& registers);

  bool requesting() const { return requesting_[0] || requesting_[1] || requesting_[2]; }
  /// The status bits that make it so.
  std::vector<host_port::PendingBits> pending_sources(const Registers& registers) const;

  /// Clocks INTRQ1 to INTRQ3 at crystal edge `edge`.
  std::array<host_port::IntrqLevel, 3> tick(std::int64_t edge, const Registers& registers);

  /// When a pulse on any pin is due its last tick(), or `never`.
  Time pulse_end() const;

 private:
  RegisterBytes state_;
  std::array<host_port::IntrqPin, 3> pins_;
  std::array<bool, 3> requesting_{};
};

}  // namespace advsim::adv7480
