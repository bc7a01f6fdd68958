#pragma once

#include <cstdint>

#include "models/base/time.hpp"

namespace advsim {

/// One call on an I2cTarget, with its answer.
struct I2cAccess {
  enum class Kind { select, write, read, stop };

  Time time = 0;
  Kind kind = Kind::stop;
  std::uint8_t byte = 0;
  bool ack = true;
};

}  // namespace advsim
