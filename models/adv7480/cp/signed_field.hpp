#pragma once

#include "advsim/models/adv7480/registers/registers.hpp"

namespace advsim {

/// A field in two's complement.
inline int signed_field(const adv7480::Registers& registers, const Field& field) {
  const int sign = 1 << (field.width() - 1);
  return (registers[field] ^ sign) - sign;
}

}  // namespace advsim
