#pragma once

#include <cstdint>

#include "models/base/time.hpp"

namespace advsim {

/// A byte of the CBUS map, read or written over SPI.
struct SpiAccess {
  Time time = 0;
  bool is_read = false;
  std::uint8_t address = 0;
  std::uint8_t value = 0;
};

}  // namespace advsim
