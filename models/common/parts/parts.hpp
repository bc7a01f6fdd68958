#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

/// The parts of a family share their blocks and their register maps.
enum class Family { adv728x, adv7480 };

enum class Part {
#define ADVSIM_PART(part, ...) part,
#include "advsim/models/common/parts/parts.def"
#undef ADVSIM_PART
};

/// A package's thermal figures, in degrees a watt, where the data sheet gives them.
struct Package {
  std::optional<double> theta_ja;
  std::optional<double> psi_jt;
  double junction_limit;  ///< In degrees Celsius.
};

/// By data sheet.
namespace packages {
inline constexpr Package adv7281{32.5, std::nullopt, 140};
inline constexpr Package adv7282a{39.6, 0.86, 125};
inline constexpr Package adv7480{std::nullopt, 0.81, 125};
}  // namespace packages

/// A row of parts.def.
struct PartInfo {
  Part part;
  std::string_view name;
  Family family;
  int analog_inputs;
  bool has_csi2;  ///< An ADV728x without it has the BT.656 pixel port.
  bool has_i2p;
  bool has_diag;
  bool has_gpo;
  std::uint8_t ident;                 ///< An ADV728x's IDENT register.
  std::array<int, 8> ain_of_channel;  ///< The AIN pin on mux channels 1 to 8; 0 if not bonded.
  Package package;
  double sleeping_dvddio_ma;
};

inline constexpr std::array part_table{
#define ADVSIM_PART(part, name, family, ...) \
  PartInfo{Part::part, name, Family::family, __VA_ARGS__},
#include "advsim/models/common/parts/parts.def"
#undef ADVSIM_PART
};

constexpr const PartInfo& part_info(Part part) {
  return part_table[static_cast<std::size_t>(part)];
}
constexpr std::string_view name_of(Part part) { return part_info(part).name; }
constexpr bool is_adv728x(Part part) { return part_info(part).family == Family::adv728x; }

constexpr std::optional<Part> find_part(std::string_view name) {
  for (const PartInfo& info : part_table) {
    if (info.name == name) return info.part;
  }
  return std::nullopt;
}

/// As find_part(), in either case. Throws InputError, with the names that there are.
Part parse_part(std::string_view name);
std::vector<std::string_view> part_names();
std::vector<PartInfo> parts_of(Family family);

/// Gives `part` back. Throws InputError if it is of another family.
Part require_family(Part part, Family family);
/// Throws InputError unless the part has that AIN pin.
void require_ain(Part part, int number);

}  // namespace advsim
