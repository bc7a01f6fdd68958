#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "advsim/models/core/register_field.hpp"

namespace advsim::host_port {

/// A byte from firmware. Self-clearing bits are never stored, so they show only here.
template <class Map>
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

/// Where an I2C transfer has got to. Each map keeps its subaddress from one transfer to the next.
template <class Map, std::size_t maps>
class RegisterCursor {
 public:
  /// The chip has acknowledged `address_byte` for `map`.
  void begin(Map map, std::uint8_t address_byte) {
    map_ = map;
    phase_ = (address_byte & 1) != 0 ? Phase::reading : Phase::subaddress;
  }
  void end() { phase_ = Phase::idle; }

  /// True if `byte`, being the first of a write, was the subaddress.
  bool take_subaddress(std::uint8_t byte) {
    if (phase_ != Phase::subaddress) return false;
    subaddress() = byte;
    phase_ = Phase::writing;
    return true;
  }

  bool writing() const { return phase_ == Phase::writing; }
  bool reading() const { return phase_ == Phase::reading; }
  Map map() const { return map_; }
  int& subaddress() { return subaddresses_[static_cast<std::size_t>(map_)]; }

 private:
  enum class Phase { idle, subaddress, writing, reading };

  Phase phase_ = Phase::idle;
  Map map_{};
  std::array<int, maps> subaddresses_{};
};

/// What a master reads when no slave drives the bus.
inline constexpr std::uint8_t released_bus = 0xFF;

}  // namespace advsim::host_port
