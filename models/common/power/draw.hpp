#pragma once

#include <optional>
#include <string_view>

#include "advsim/models/common/parts/rails.hpp"

namespace advsim {

/// The cases for which Table 1 gives supply currents.
enum class PowerMode {
  power_down,
  cvbs,
  differential_cvbs,
  y_c,
  y_pb_pr,
  hdmi,
  mhl,
  digital_input
};

std::string_view to_string(PowerMode mode);

/// What the currents depend on. Each family works it out from its registers.
struct PowerState {
  PowerMode mode = PowerMode::power_down;
  bool transmitter_on = true;  ///< The MIPI transmitter.
};

/// The chip's surroundings, in degrees Celsius.
struct Thermal {
  double ambient = 25;
  /// In degrees a watt, in place of the data sheet's. The ADV7480's gives none.
  std::optional<double> theta_ja{};
  /// Measured on the package. It is used first where the data sheet gives psi-JT.
  std::optional<double> package_top{};
};

/// The data sheet's typical figures, not a simulation of the circuit.
struct PowerDraw {
  PowerMode mode = PowerMode::power_down;
  PerRail<double> amperes;  ///< 0 for a pin that the part lacks, or that is off.
  double watts = 0;         ///< In the chip: what the source takes of TVDD's power is left out.
  std::optional<double> junction{};  ///< Empty without a thermal resistance to work from.
  double junction_limit = 0;
};

/// A rail with no entry in `volts` is at its nominal voltage.
PowerDraw power_draw(Part part, const PowerState& state, const Thermal& thermal = {},
                     const PerRail<std::optional<double>>& volts = {});

/// A supply under this share of its minimum is off. Model-defined.
inline constexpr double supply_off_share = 0.1;

}  // namespace advsim
