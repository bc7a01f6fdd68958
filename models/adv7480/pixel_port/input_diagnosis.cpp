#include <fmt/core.h>

#include <utility>

#include "advsim/models/adv7480/control/findings.hpp"
#include "advsim/models/adv7480/control/remedy.hpp"
#include "advsim/models/adv7480/pixel_port/findings.hpp"
#include "advsim/models/adv7480/pixel_port/input.hpp"
#include "advsim/models/adv7480/registers/routing.hpp"

namespace advsim {

using namespace adv7480;

std::vector<Finding> PixelInput::diagnose(Time now, bool alsb) const {
  const Registers& registers = settings_.registers;
  const Remedies remedies{alsb, registers};
  std::vector<Finding> reasons;
  const auto is_set = [&](const Field& field) { return registers[field] != 0; };
  const auto add = [&](bool applies, const Rule& rule, const char* message, const char* action,
                       std::initializer_list<host_port::FieldValue> changes) {
    if (applies) reasons.push_back(rule(now, message, remedies.change(action, changes)));
  };

  add(!settings_.core_powered, rules::powered_down,
      "the core is powered down, as it is after every reset", "clear the power-down bits",
      {{io::XTAL_PDN, 0}, {io::CORE_PDN, 0}, {io::MASTER_PDN, 0}});
  add(!is_set(io::CSI4_EN) || !pixel_port_is_input(registers), rules::csi_not_routed,
      "the pixel port is not routed to Transmitter A",
      "set CSI4_EN, clear PIX_OUT_EN and make CSI4_IN_SEL 1",
      {{io::CSI4_EN, 1}, {io::PIX_OUT_EN, 0}, {io::CSI4_IN_SEL, 1}});
  const bool driving = drives_llc_pad(registers) || drives_pixel_pads(registers);
  add(driving || is_set(io::PDN_LLC) || is_set(io::PDN_PIX), rules::pixel_in_pads,
      driving ? "PIX_OUT_EN makes the pixel port's pads outputs"
              : "the pixel port's pads are powered down, as they are after every reset",
      "set TRI_LLC and TRI_PIX, and clear PDN_LLC and PDN_PIX",
      {{io::TRI_LLC, 1}, {io::TRI_PIX, 1}, {io::PDN_LLC, 0}, {io::PDN_PIX, 0}});

  add(is_set(txa::DPHY_PWDN), rules::dphy_off, "the D-PHY is powered down", "clear DPHY_PWDN",
      {{txa::DPHY_PWDN, 0}});
  add(!is_set(txa::MIPI_PLL_EN), rules::csi_pll_off, "Transmitter A's PLL is off",
      "set MIPI_PLL_EN", {{txa::MIPI_PLL_EN, 1}});
  add(is_set(txa::CSITX_PWRDN), rules::csi_tx_off, "Transmitter A is powered down",
      "clear CSITX_PWRDN", {{txa::CSITX_PWRDN, 0}});
  add(is_set(txa::ZERO_CLK_LANE), rules::clock_lane_held, "the clock lane is held at 0",
      "clear ZERO_CLK_LANE", {{txa::ZERO_CLK_LANE, 0}});

  if (mode_ != PixelLatch::Mode::off && !locked()) diagnose_signal(now, reasons);
  return reasons;
}

void PixelInput::diagnose_signal(Time now, std::vector<Finding>& reasons) const {
  const auto recent = [now](Time time) { return time >= 0 && now - time <= PixelLatch::line_wait; };
  if (!recent(latch_.last_edge())) {
    reasons.push_back(rules::pixel_in_no_clock(
        now, "no clock arrives on LLC",
        "check that the source runs and drives LLC; an ADV728x needs TRI_LLC clear"));
  } else if (!recent(latch_.last_code())) {
    reasons.push_back(rules::pixel_in_no_codes(
        now,
        fmt::format("LLC runs, but its {} edges latch no EAV or SAV",
                    mode_ == PixelLatch::Mode::ddr ? "rising and falling" : "rising"),
        "check that the source drives P7 to P0 with embedded codes, and that SD_DDR_OUT, bit 2 of "
        "IO 0x11, is set for a DDR source alone"));
  } else {
    reasons.push_back(rules::pixel_in_not_locked(
        now, "timing codes arrive, but no field that the pixel port can carry has begun",
        "give it a field more, and see any PIXEL-RATE or PIXEL-IN finding"));
  }
}

}  // namespace advsim
