#include "advsim/models/common/power/draw.hpp"

#include <algorithm>

namespace advsim {

namespace {

// The rows below are in milliamperes, in the order of Rail.
using Milliamperes = PerRail<double>;

Milliamperes adv728x_currents(const PartInfo& part, PowerMode mode) {
  if (mode == PowerMode::power_down) {
    return {{part.sleeping_dvddio_ma, 0, 0.42, 0.046, 0.0002, 0.0045, 0}};
  }
  double analog = 47;
  if (mode == PowerMode::differential_cvbs) analog = 69;
  if (mode == PowerMode::y_c) analog = 60;
  if (mode == PowerMode::y_pb_pr) analog = 75;
  return {{part.has_csi2 ? 1.5 : 5, 0, part.has_i2p ? 70.0 : 60.0, 12, analog, 14, 0}};
}

Milliamperes adv7480_currents(const PartInfo& part, PowerMode mode) {
  switch (mode) {
    case PowerMode::hdmi: return {{3.6, 35, 68.1, 29.2, 0.1, 45.7, 63.9}};
    case PowerMode::mhl: return {{0.6, 24.4, 93.5, 29.3, 0.1, 38.5, 55.9}};
    case PowerMode::digital_input: return {{0.2, 0.7, 32.5, 27.9, 0.1, 38.1, 0.1}};
    default: return {{part.sleeping_dvddio_ma, 0.4, 0.2, 0.1, 0.1, 0.1, 0.1}};
  }
}

Milliamperes typical_currents(Part part, PowerMode mode) {
  return (is_adv728x(part) ? adv728x_currents : adv7480_currents)(part_info(part), mode);
}

double upstream_watts(PowerMode mode) {
  if (mode == PowerMode::hdmi) return 0.110;
  return mode == PowerMode::mhl ? 0.04282 : 0;
}

}  // namespace

std::string_view to_string(PowerMode mode) {
  constexpr std::array names{
      "power-down", "single-ended CVBS",  "differential CVBS", "Y/C", "YPrPb", "HDMI",
      "MHL",        "8-bit digital input"};
  return names.at(static_cast<std::size_t>(mode));
}

PowerDraw power_draw(Part part, const PowerState& state, const Thermal& thermal,
                     const PerRail<std::optional<double>>& volts) {
  Milliamperes typical = typical_currents(part, state.mode);
  if (!state.transmitter_on) {
    typical[Rail::MVDD] = typical_currents(part, PowerMode::power_down)[Rail::MVDD];
  }

  PowerDraw draw;
  draw.mode = state.mode;
  for (const Rail rail : all_rails) {
    const std::optional<RailLimits> limits = limits_of(part, rail);
    if (!limits) continue;
    const double level = volts[rail].value_or(limits->nominal);
    if (level < supply_off_share * limits->min) continue;
    draw.amperes[rail] = typical[rail] / 1000;
    const double elsewhere = rail == Rail::TVDD ? upstream_watts(state.mode) : 0;
    draw.watts += std::max(0.0, level * draw.amperes[rail] - elsewhere);
  }

  const Package& package = part_info(part).package;
  draw.junction_limit = package.junction_limit;
  const std::optional<double> theta_ja = thermal.theta_ja ? thermal.theta_ja : package.theta_ja;
  if (thermal.package_top && package.psi_jt) {
    draw.junction = *thermal.package_top + *package.psi_jt * draw.watts;
  } else if (theta_ja) {
    draw.junction = thermal.ambient + *theta_ja * draw.watts;
  }
  return draw;
}

}  // namespace advsim
