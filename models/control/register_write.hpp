#pragma once

#include <cstdint>

#include "models/adv728x/registers.hpp"

namespace advsim::adv728x {

/// A byte from firmware. Self-clearing bits are never stored, so they show only here.
struct RegisterWrite {
  Map map;
  std::uint8_t address;
  std::uint8_t value;

  /// Whether this writes 1 to a one-bit field.
  bool sets(const Field& bit) const {
    return bit.map() == static_cast<int>(map) && bit.address() == address &&
           (value & bit.begin()->mask()) != 0;
  }
};

}  // namespace advsim::adv728x
