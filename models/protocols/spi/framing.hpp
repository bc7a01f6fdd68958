#pragma once

#include <cstddef>
#include <cstdint>

// The SPI frame. ADI has not published one, so all of this is model-defined.
//
// While SPI_CS is low come a command, a CBUS-map address, and data for rising addresses, which
// wrap. Each byte goes most significant bit first. The command is 1010 0PPR: R is 1 for a read, and
// both P bits are the master's CPHA. Since P is sent twice, the slave finds it at the first edge of
// the seventh cycle in either phase. CPOL is the level of SPI_SCLK as SPI_CS falls.

namespace advsim::spi {

inline constexpr std::size_t header_bytes = 2;
/// The cycle of SPI_SCLK, from 1, whose first edge finds CPHA on SPI_MOSI.
inline constexpr int phase_cycle = 7;

constexpr std::uint8_t command(bool read, bool cpha) {
  return static_cast<std::uint8_t>(0xA0 | (cpha ? 0x06 : 0) | (read ? 0x01 : 0));
}

constexpr bool is_read(std::uint8_t byte) { return (byte & 0x01) != 0; }

constexpr bool is_command(std::uint8_t byte) {
  return byte == command(is_read(byte), false) || byte == command(is_read(byte), true);
}

}  // namespace advsim::spi
