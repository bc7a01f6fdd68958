#pragma once

#include <cstdint>
#include <optional>

#include "advsim/models/core/time.hpp"

namespace advsim {

/// What a master drives.
struct SpiLines {
  bool cs = true;  ///< Active low.
  bool sclk = false;
  bool mosi = false;

  constexpr bool operator==(const SpiLines& other) const {
    return cs == other.cs && sclk == other.sclk && mosi == other.mosi;
  }
  constexpr bool operator!=(const SpiLines& other) const { return !(*this == other); }
};

struct SpiMode {
  bool cpol = false;  ///< SPI_SCLK idles high.
  bool cpha = false;  ///< The second edge of each cycle samples.

  static constexpr SpiMode of(int number) { return {(number & 2) != 0, (number & 1) != 0}; }
  constexpr bool samples_on_rise() const { return cpol == cpha; }
};

/// An SPI slave at `tlm` level. Its own pin decoder makes the same calls at the same times.
class SpiTarget {
 public:
  virtual ~SpiTarget() = default;

  /// A byte from the master, at the active edge of its last bit. Returns what SPI_MISO carries
  /// during the next byte, or nothing if it is not driven.
  virtual std::optional<std::uint8_t> exchange(Time now, std::uint8_t byte) = 0;

  /// SPI_CS rose.
  virtual void deselect(Time now) = 0;
};

/// A byte of the CBUS map, read or written over SPI.
struct SpiAccess {
  Time time = 0;
  bool is_read = false;
  std::uint8_t address = 0;
  std::uint8_t value = 0;
};

}  // namespace advsim
