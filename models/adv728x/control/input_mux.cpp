#include "advsim/models/adv728x/control/input_mux.hpp"

#include <algorithm>
#include <initializer_list>

namespace advsim::adv728x {

namespace {

/// For MUX0, MUX1, MUX2 and MUX0N.
using PerMux = std::array<int, 4>;

/// A row of the INSEL table, in mux channels. 0 is a mux that the format does not use.
struct Route {
  InputFormat format;
  PerMux channel;
};

constexpr int insel_codes = 0x12;

Route route_of(int insel) {
  if (insel < 0x08) return {InputFormat::cvbs, {insel + 1, 0, 0, 0}};
  if (insel < 0x0C) {
    const int y = 2 * (insel - 0x08) + 1;
    return {InputFormat::y_c, {y, y + 1, 0, 0}};
  }
  if (insel < 0x0E) {
    const int y = 3 * (insel - 0x0C) + 1;
    return {InputFormat::y_pb_pr, {y, y + 1, y + 2, 0}};
  }
  if (insel < insel_codes) {
    const int positive = 2 * (insel - 0x0E) + 1;
    return {InputFormat::differential_cvbs, {positive, 0, 0, positive + 1}};
  }
  constexpr int open_channel = 9;
  return {InputFormat::cvbs, {open_channel, 0, 0, 0}};
}

int pin_of(Part part, int channel) {
  return channel >= 1 && channel <= 8 ? part_info(part).ain_of_channel[channel - 1] : 0;
}

// A row that needs a pin which the part lacks is reserved, and connects nothing.
PerMux automatic_pins(Part part, const Route& route) {
  PerMux pins{};
  for (std::size_t mux = 0; mux < pins.size(); ++mux) {
    pins[mux] = pin_of(part, route.channel[mux]);
    if (route.channel[mux] != 0 && pins[mux] == 0) return {};
  }
  return pins;
}

PerMux manual_pins(Part part, const Route& route, const Registers& registers) {
  const auto through = [&](std::size_t mux, const Field& code, std::initializer_list<int> takes) {
    const bool wired = std::find(takes.begin(), takes.end(), registers[code]) != takes.end();
    return wired && route.channel[mux] != 0 ? pin_of(part, registers[code]) : 0;
  };
  return {through(0, user::MUX0, {1, 2, 3, 4, 5, 6, 7, 8}), through(1, user::MUX1, {2, 4, 5, 6, 8}),
          through(2, user::MUX2, {2, 3, 6}), through(3, user::MUX0N, {2, 4, 6, 8})};
}

}  // namespace

AfeSettings select_inputs(Part part, const Registers& registers) {
  const Route route = route_of(registers[user::INSEL]);
  const PerMux pins = registers[user::MAN_MUX_EN] != 0 ? manual_pins(part, route, registers)
                                                       : automatic_pins(part, route);
  AfeSettings settings;
  settings.format = route.format;
  settings.input = {pins[0], pins[1], pins[2]};
  settings.negative_input = pins[3];
  for (std::size_t mux = 0; mux < pins.size(); ++mux) {
    settings.anti_alias[mux] = route.channel[mux] != 0;
  }
  return settings;
}

std::optional<int> insel_for(Part part, InputFormat format, int ain) {
  for (int insel = 0; insel < insel_codes; ++insel) {
    const Route route = route_of(insel);
    if (route.format == format && automatic_pins(part, route)[0] == ain) return insel;
  }
  return std::nullopt;
}

AfeSettings afe_settings(Part part, const Registers& registers, bool powered) {
  AfeSettings settings = select_inputs(part, registers);
  settings.powered = powered;
  if (registers[user::MUX_PDN_OVERRIDE] != 0) {
    if (registers[user::PWRDWN_MUX_0] != 0) settings.input[0] = settings.negative_input = 0;
    if (registers[user::PWRDWN_MUX_1] != 0) settings.input[1] = 0;
    if (registers[user::PWRDWN_MUX_2] != 0) settings.input[2] = 0;
  }
  if (registers[user::AA_FILT_MAN_OVR] != 0) {
    for (std::size_t filter = 0; filter < settings.anti_alias.size(); ++filter) {
      settings.anti_alias[filter] = (registers[user::AA_FILT_EN] >> filter & 1) != 0;
    }
  }
  return settings;
}

}  // namespace advsim::adv728x
