#include "advsim/models/adv728x/control/port_settings.hpp"

namespace advsim::adv728x {

namespace {

LaneForce lane_force(int escape_mode, int xshutdown) {
  if (escape_mode == 0) return LaneForce::none;
  return xshutdown != 0 ? LaneForce::stop_state : LaneForce::ulps;
}

}  // namespace

// The manual does not say what rules without the override. Every script sets it, so firmware that
// does not is told.
bool dphy_powered(const Registers& registers) {
  return registers[csi::DPHY_PWDN_OVERRIDE] != 0 && registers[csi::DPHY_PWDN] == 0;
}

Bt656Settings bt656_settings(const CoreSettings& core) {
  constexpr int llc_13_5_mhz = 5;
  const Registers& registers = core.registers;
  Bt656Settings settings;
  settings.powered = core.powered;
  settings.data_driven = registers[user::TOD] == 0;
  settings.llc_driven = registers[user::TRI_LLC] == 0;
  settings.llc_inverted = registers[user::PCLK] == 0;
  settings.llc_half_rate = registers[user::LLC_PAD_SEL] == llc_13_5_mhz;
  return settings;
}

Csi2Settings csi2_settings(const CoreSettings& core) {
  const Registers& registers = core.registers;
  const auto byte = [&](const Field& field) { return static_cast<std::uint8_t>(registers[field]); };
  Csi2Settings settings;
  settings.enabled = core.powered && registers[csi::CSITX_PWRDN] == 0 && dphy_powered(registers);
  settings.virtual_channel = byte(csi::VC_REF);
  settings.ancillary_type = byte(csi::ANCILLARY_DI);
  settings.line_start_type = byte(csi::LSPKT_DI);
  settings.line_end_type = byte(csi::LEPKT_DI);
  settings.checksum = registers[csi::CKSUM_EN] != 0;
  settings.swap_frame_numbers = registers[csi::FRAMENUMBER_INTERLACED] != 0;
  settings.first_field = registers[csi::FBIT_VAL_AT_FIELD1START] != 0;
  settings.line_number_step = 2 + registers[csi::LINENUMBER_INCR_INTERLACED];
  settings.first_line_odd = registers[csi::LINENUMBER1_F1_INTERLACED];
  settings.first_line_even = registers[csi::LINENUMBER1_F2_INTERLACED];
  return settings;
}

DphySettings dphy_settings(const CoreSettings& core) {
  const Registers& registers = core.registers;
  DphySettings settings;
  settings.in_reset = core.in_reset;
  settings.phy_powered = dphy_powered(registers);
  settings.transmitter_on = registers[csi::CSITX_PWRDN] == 0;
  settings.core_powered = core.powered;
  settings.data_force =
      lane_force(registers[csi::ESC_MODE_EN_D0], registers[csi::ESC_XSHUTDOWN_D0]);
  settings.clock_force =
      lane_force(registers[csi::ESC_MODE_EN_CLK], registers[csi::ESC_XSHUTDOWN_CLK]);
  settings.tlpx = registers[csi::TLPX];
  settings.ths_prepare = registers[csi::THSPREP];
  settings.ths_zero = registers[csi::THSZEROS];
  settings.ths_trail = registers[csi::THSTRAIL];
  settings.ths_exit = registers[csi::THSEXIT];
  settings.tclk_prepare = registers[csi::TCLK_PREP];
  settings.tclk_zero = registers[csi::TCLK_ZEROS];
  settings.tclk_trail = registers[csi::TCLK_TRAIL];
  return settings;
}

}  // namespace advsim::adv728x
