#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

#include "advsim/models/common/parts/parts.hpp"

namespace advsim {

/// The supply pins of all the parts. The first two are the higher rated.
enum class Rail { DVDDIO, TVDD, DVDD, PVDD, AVDD, MVDD, CVDD };

inline constexpr std::array all_rails{Rail::DVDDIO, Rail::TVDD, Rail::DVDD, Rail::PVDD,
                                      Rail::AVDD,   Rail::MVDD, Rail::CVDD};

constexpr std::string_view to_string(Rail rail) {
  constexpr std::array names{"DVDDIO", "TVDD", "DVDD", "PVDD", "AVDD", "MVDD", "CVDD"};
  return names[static_cast<std::size_t>(rail)];
}

constexpr bool is_higher_rated(Rail rail) { return rail == Rail::DVDDIO || rail == Rail::TVDD; }

template <class T>
struct PerRail {
  std::array<T, all_rails.size()> values{};

  constexpr T& operator[](Rail rail) { return values[static_cast<std::size_t>(rail)]; }
  constexpr const T& operator[](Rail rail) const { return values[static_cast<std::size_t>(rail)]; }
};

/// In volts, from Table 1 and the absolute maximum ratings.
struct RailLimits {
  double min;
  double nominal;
  double max;
  double rating;
};

/// Empty if the part has no such pin.
constexpr std::optional<RailLimits> limits_of(Part part, Rail rail) {
  constexpr RailLimits core{1.71, 1.8, 1.89, 2.2};
  if (!is_adv728x(part)) return is_higher_rated(rail) ? RailLimits{3.14, 3.3, 3.46, 4} : core;
  const bool csi2 = part_info(part).has_csi2;
  if (rail == Rail::DVDDIO) return RailLimits{csi2 ? 2.97 : 1.62, 3.3, 3.63, 4};
  if (rail == Rail::TVDD || rail == Rail::CVDD || (rail == Rail::MVDD && !csi2))
    return std::nullopt;
  return core;
}

/// The absolute maximum rating for the difference between DVDD and another 1.8 V supply.
constexpr double rated_difference(Part part) { return is_adv728x(part) ? 0.9 : 0.3; }

/// The pin that takes an external oscillator: the two families differ.
constexpr std::string_view crystal_input(Part part) { return is_adv728x(part) ? "XTALN" : "XTALP"; }

}  // namespace advsim
