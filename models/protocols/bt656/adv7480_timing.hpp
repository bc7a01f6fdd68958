#pragma once

#include "advsim/models/core/timing_tables.hpp"
#include "advsim/models/protocols/bt656/settings.hpp"

/// The pixel port's rows of the ADV7480's Table 3; the period is LLC's.
namespace advsim::timing::adv7480_pixel {

using namespace cell;

// clang-format off
inline constexpr TimingRow t21{"t21", "input LLC high", percent(45), none, percent(55)};
inline constexpr TimingRow t22{"t22", "input setup, rising edge", ns(1), none, none};
inline constexpr TimingRow t23{"t23", "input hold, rising edge", ns(1), none, none};
inline constexpr TimingRow t24{"t24", "DDR input setup, falling edge", ns(1), none, none};
inline constexpr TimingRow t25{"t25", "DDR input hold, falling edge", ns(1), none, none};
inline constexpr TimingRow t26{"t26", "output LLC high", percent(40), none, percent(60)};
inline constexpr TimingRow t27{"t27", "DDR output setup, rising edge", ps(1660), none, none};
inline constexpr TimingRow t28{"t28", "DDR output hold, rising edge", ps(3520), none, none};
inline constexpr TimingRow t29{"t29", "DDR output setup, falling edge", ps(1710), none, none};
inline constexpr TimingRow t30{"t30", "DDR output hold, falling edge", ps(3170), none, none};
inline constexpr TimingRow t36{"t36", "SDR output setup", ps(1980), none, none};
inline constexpr TimingRow t37{"t37", "SDR output hold", ps(2500), none, none};
// clang-format on

inline constexpr double lowest_llc_hertz = 13.5e6;
/// SDR's highest LLC. It is also what 720p and 1080i, the highest resolutions, need in DDR.
inline constexpr double highest_byte_rate = 148.5e6;

constexpr Bt656Drive::Window window(const TimingRow& setup, const TimingRow& hold) {
  return {setup.at(Corner::min), hold.at(Corner::min)};
}

constexpr Bt656Drive drive(SeededCorner corner, const TimingRow& high, Bt656Drive::Window rising,
                           Bt656Drive::Window falling) {
  const auto permille = static_cast<int>(high.at(corner.corner, 1000));
  const int spread = static_cast<int>(high.at(Corner::max, 1000)) - permille;
  return {permille, rising, falling, corner, 0, corner.is_random() ? spread : 0};
}

/// What the chip may be given.
constexpr Bt656Drive input_drive(SeededCorner corner) {
  return drive(corner, t21, window(t22, t23), window(t24, t25));
}

/// What it gives.
constexpr Bt656Drive output_drive(SeededCorner corner, bool ddr) {
  return drive(corner, t26, ddr ? window(t27, t28) : window(t36, t37), window(t29, t30));
}

}  // namespace advsim::timing::adv7480_pixel
