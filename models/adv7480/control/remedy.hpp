#pragma once

#include <string>
#include <string_view>

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/common/host_port/wording.hpp"

namespace advsim::adv7480 {

/// Words a cure, with the i2ctransfer lines that make it from the chip's present state.
struct Remedies {
  bool alsb;
  const Registers& registers;

  /// Gives one-register fields these values, first giving their map an address if it cannot be
  /// reached. Other bits keep their values.
  std::string change(std::string_view action, const host_port::Changes& changes) const;
  /// Its i2ctransfer lines alone.
  std::string writes_for(const host_port::Changes& changes) const;

  /// Moves a sub map to an address that no other map has: its usual one, if that is free.
  std::string give_address(Map map) const;
};

}  // namespace advsim::adv7480
