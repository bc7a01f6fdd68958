#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/spi/bus.hpp"

namespace advsim {

/// The registers behind an SPI slave.
struct SpiRegisters {
  std::function<void(Time, std::uint8_t address, std::uint8_t byte)> write;
  std::function<std::optional<std::uint8_t>(Time, std::uint8_t address)> read;

  /// Refers to anything with the spi_write() and spi_read() of Adv7480Control.
  template <class Chip>
  static SpiRegisters of(Chip& chip) {
    return {
        [&chip](Time now, std::uint8_t at, std::uint8_t byte) { chip.spi_write(now, at, byte); },
        [&chip](Time now, std::uint8_t at) { return chip.spi_read(now, at); }};
  }

  /// The same registers, with an onlooker.
  SpiRegisters shown_to(const std::function<void(const SpiAccess&)>& show) const;
};

namespace spi {

/// Turns the bytes of a frame into register accesses.
class ByteLayer {
 public:
  void put(const Stamped<Adv7480Settings>& settings);

  /// As SpiTarget's.
  std::optional<std::uint8_t> exchange(Time now, std::uint8_t byte, const SpiRegisters& registers,
                                       Outbox<Finding>& findings);
  void deselect() { state_ = State::command; }

 private:
  enum class State { command, address, data, ignored };
  /// From best to worst.
  enum class Pads { on, miso_off, off, in_reset };

  static Pads pads_of(const Adv7480Settings& settings);
  void take_command(Time now, std::uint8_t byte, Outbox<Finding>& findings);

  Pads last_put_ = pads_of({});
  Timeline<Pads> pads_{last_put_};
  State state_ = State::command;
  bool reading_ = false;
  std::uint8_t address_ = 0;
};

}  // namespace spi
}  // namespace advsim
