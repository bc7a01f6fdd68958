#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "models/base/input_error.hpp"

namespace advsim {

enum class Part { adv7281, adv7281_m, adv7281_ma, adv7282a, adv7282a_m };

/// What tells one member of the ADV728x family from another.
struct PartInfo {
  Part part;
  std::string_view name;
  int analog_inputs;
  bool has_csi2;  ///< Otherwise it has the BT.656 pixel port.
  bool has_i2p;
  bool has_diag;
  bool has_gpo;
  std::uint8_t ident;
  std::array<int, 8> ain_of_channel;  ///< The AIN pin on mux channels 1 to 8; 0 if not bonded.
};

// clang-format off
inline constexpr std::array<PartInfo, 5> all_parts{{
    //                              AIN CSI-2  I2P    DIAG   GPO    IDENT
    {Part::adv7281,    "adv7281",    4, false, false, true,  false, 0x42, {1, 2, 0, 0, 0, 0, 3, 4}},
    {Part::adv7281_m,  "adv7281-m",  6, true,  false, true,  true,  0x42, {1, 2, 3, 4, 0, 0, 5, 6}},
    {Part::adv7281_ma, "adv7281-ma", 8, true,  false, false, true,  0x42, {1, 2, 3, 4, 5, 6, 7, 8}},
    {Part::adv7282a,   "adv7282a",   4, false, true,  true,  false, 0x43, {1, 2, 0, 0, 0, 0, 3, 4}},
    {Part::adv7282a_m, "adv7282a-m", 6, true,  true,  true,  true,  0x43, {1, 2, 3, 4, 0, 0, 5, 6}},
}};
// clang-format on

constexpr const PartInfo& part_info(Part part) { return all_parts[static_cast<std::size_t>(part)]; }

constexpr std::optional<Part> find_part(std::string_view name) {
  for (const PartInfo& info : all_parts) {
    if (info.name == name) return info.part;
  }
  return std::nullopt;
}

/// Throws InputError unless the part has that AIN pin.
inline void require_ain(Part part, int number) {
  const PartInfo& info = part_info(part);
  if (number >= 1 && number <= info.analog_inputs) return;
  throw InputError("the " + std::string(info.name) + " has no AIN" + std::to_string(number) +
                   ": its inputs are AIN1 to AIN" + std::to_string(info.analog_inputs));
}

}  // namespace advsim
