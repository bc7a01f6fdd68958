#include "advsim/models/adv728x/view.hpp"

#include <fmt/core.h>

#include <array>

#include "advsim/models/adv728x/control/input_mux.hpp"

namespace advsim {

// Of a copy, which may be brought up to the present.
std::vector<Finding> Adv728xView::diagnose(Time now) const {
  return Adv728xControl(control()).diagnose(now);
}

std::vector<Finding> Adv728xView::diagnose_audio(Time /*now*/) const {
  throw InputError("diagnose_audio()", "only the adv7480 has audio");
}

std::uint8_t Adv728xView::peek(Time now, int map, std::uint8_t address) const {
  return control().peek(now, static_cast<adv728x::Map>(map), address);
}

std::vector<ChipView::Mode> Adv728xView::modes(Time now) const {
  using namespace adv728x;
  constexpr std::array standards{"ntsc", "ntsc-4.43", "pal-m",  "pal-60",
                                 "pal",  "secam",     "pal-nc", "secam-525"};
  const auto value = [&](const Field& field) { return peek_field(*this, now, field); };
  std::vector<Mode> found;
  if (value(user::PWRDWN) != 0) return found;
  found.emplace_back("picture", free_running() ? "free-run" : "input");
  if (!locked()) return found;
  found.emplace_back("standard", standards.at(value(user::AD_RESULT)));
  found.emplace_back("input", fmt::format("INSEL={}", value(user::INSEL)));
  if (part_info(part()).has_i2p)
    found.emplace_back("scan", value(vpp::I2C_DEINT_ENABLE) != 0 ? "progressive" : "interlaced");
  return found;
}

bool Adv728xView::output_pin(std::string_view name) const {
  return control().pins().gpo.at(name.back() - '0');
}

PowerDraw Adv728xView::power_draw(const Thermal& thermal) const {
  return power().draw(power_state(part(), control().core()), thermal);
}

PowerState power_state(Part part, const CoreSettings& settings) {
  if (!settings.powered) return {};
  const bool on = settings.registers[adv728x::csi::CSITX_PWRDN] == 0;
  switch (adv728x::select_inputs(part, settings.registers).format) {
    case InputFormat::differential_cvbs: return {PowerMode::differential_cvbs, on};
    case InputFormat::y_c: return {PowerMode::y_c, on};
    case InputFormat::y_pb_pr: return {PowerMode::y_pb_pr, on};
    default: return {PowerMode::cvbs, on};
  }
}

}  // namespace advsim
