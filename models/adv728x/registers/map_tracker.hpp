#pragma once

#include <cstdint>
#include <optional>

#include "advsim/models/adv728x/registers/registers.hpp"
#include "advsim/models/common/parts/parts.hpp"

// Which map a bus address reaches. `device` is always a 7-bit address.

namespace advsim::adv728x {

constexpr std::uint8_t main_device(bool alsb) { return alsb ? 0x21 : 0x20; }
inline constexpr std::uint8_t recommended_vpp_device = 0x42;
inline constexpr std::uint8_t recommended_csi_device = 0x44;

/// The page of the main map that register 0x0E selects.
Map selected_page(const Registers& registers);

/// Empty if the chip does not answer there. Of maps on one address, main comes first, then VPP.
std::optional<Map> map_at(Part part, bool alsb, const Registers& registers, std::uint8_t device);

/// Follows a chip's addressing from outside, by the writes seen on its bus.
class MapTracker {
 public:
  MapTracker(Part part, bool alsb) : part_(part), alsb_(alsb) {}

  std::optional<Map> map_at(std::uint8_t device) const;

  /// A data byte that reached the chip. Give it a soft reset too, although that is not
  /// acknowledged.
  void write(std::uint8_t device, std::uint8_t address, std::uint8_t value);

  /// The RESET pin has been low.
  void reset() { registers_ = {}; }
  void set_alsb(bool level) { alsb_ = level; }

 private:
  Part part_;
  bool alsb_;
  Registers registers_;
};

}  // namespace advsim::adv728x
