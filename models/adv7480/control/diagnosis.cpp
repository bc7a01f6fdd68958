#include "advsim/models/adv7480/control/diagnosis.hpp"

#include <fmt/core.h>

#include <array>
#include <string>
#include <utility>

#include "advsim/models/adv7480/control/findings.hpp"
#include "advsim/models/adv7480/control/remedy.hpp"
#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/adv7480/registers/description.hpp"
#include "advsim/models/adv7480/registers/routing.hpp"

namespace advsim::adv7480 {

namespace {

class Diagnosis : private Evidence {
 public:
  Diagnosis(const Evidence& evidence, std::vector<Finding>& reasons)
      : Evidence(evidence), remedies_{alsb, core.registers}, found_(reasons) {}

  void check_picture() {
    if (is_set(io::XTAL_PDN) || is_set(io::CORE_PDN) || is_set(io::MASTER_PDN)) {
      add(rules::powered_down, "the core is powered down, as it is after every reset", power_up());
    }
    if (!is_set(io::CSI4_EN) && is_set(io::PIX_OUT_EN) && !is_set(io::SD_THRU_PIX_OUT)) {
      check_pixel_pads();
    } else {
      check_output();
    }
    if (is_set(io::CP_FORCE_FREERUN) || is_set(cp::PAT_GEN_EN)) {
      report_forced_picture();
    } else if (!video_locked(state)) {
      check_link();
    } else if (shows(cp::CP_FREE_RUN) && is_set(cp::HDMI_FRUN_MODE)) {
      add(rules::free_run_forced, "HDMI_FRUN_MODE forces free-run on an input unlike CP_VID_STD",
          "for the input's picture, clear HDMI_FRUN_MODE", {{cp::HDMI_FRUN_MODE, 0}});
    }
  }

  void check_sound() {
    if (is_set(io::TRI_AUD) || is_set(io::PDN_AUD)) {
      add(rules::audio_pads_off,
          is_set(io::TRI_AUD) ? "the I2S pins are high impedance" : "the I2S pads are powered down",
          "clear TRI_AUD and PDN_AUD", {{io::TRI_AUD, 0}, {io::PDN_AUD, 0}});
    }
    if (is_set(hdmi_map::MUTE_AUDIO)) {
      add(rules::audio_mute_forced, "MUTE_AUDIO mutes the audio", "clear MUTE_AUDIO",
          {{hdmi_map::MUTE_AUDIO, 0}});
    }
    if (video_locked(state)) check_audio_stream();
  }

 private:
  bool is_set(const Field& field) const { return core.registers[field] != 0; }
  bool shows(const Field& field) const { return state[field] != 0; }

  void add(const Rule& rule, std::string message, std::string remedy) {
    found_.push_back(rule(now, std::move(message), std::move(remedy)));
  }

  void add(const Rule& rule, std::string message, std::string_view action,
           std::initializer_list<host_port::FieldValue> changes) {
    add(rule, std::move(message), remedies_.change(action, changes));
  }

  /// One write for two findings, so that neither remedy undoes the other.
  std::string power_up() const {
    return remedies_.change("set RX_EN and clear the power-down bits", {{io::RX_EN, 1},
                                                                        {io::RX_PDN, 0},
                                                                        {io::XTAL_PDN, 0},
                                                                        {io::CORE_PDN, 0},
                                                                        {io::MASTER_PDN, 0}});
  }

  /// For a map that firmware has yet to program.
  void check_address(Map map) {
    if (is_set(sub_map(map).address)) return;
    const std::string name(to_string(map));
    found_.push_back(rules::map_unset(now, fmt::format("the {} map has no address", name),
                                      remedies_.give_address(map), name));
  }

  // One write for both findings, so that neither remedy undoes the other.
  void check_pixel_pads() {
    const std::string remedy =
        remedies_.change("clear TRI_LLC, TRI_PIX, PDN_LLC and PDN_PIX",
                         {{io::TRI_LLC, 0}, {io::TRI_PIX, 0}, {io::PDN_LLC, 0}, {io::PDN_PIX, 0}});
    if (!drives_pixel_pads(core.registers))
      add(rules::pixels_tristated, "P7 to P0 are high impedance or powered down", remedy);
    if (!drives_llc_pad(core.registers))
      add(rules::llc_tristated, "LLC is high impedance or powered down", remedy);
  }

  void check_output() {
    if (!is_set(io::CSI4_EN) || is_set(io::CSI4_IN_SEL)) {
      add(rules::csi_not_routed,
          is_set(io::CSI4_EN)
              ? fmt::format("CSI4_IN_SEL={} does not feed Transmitter A from the CP",
                            core.registers[io::CSI4_IN_SEL])
              : "CSI4_EN is clear, so no video reaches Transmitter A",
          "set CSI4_EN and clear CSI4_IN_SEL", {{io::CSI4_EN, 1}, {io::CSI4_IN_SEL, 0}});
    }
    if (is_set(txa::CSITX_PWRDN)) check_address(Map::txa);
    if (is_set(txa::DPHY_PWDN)) {
      add(rules::dphy_off, "the D-PHY is powered down", "clear DPHY_PWDN", {{txa::DPHY_PWDN, 0}});
    }
    if (!is_set(txa::MIPI_PLL_EN)) {
      add(rules::csi_pll_off, "Transmitter A's PLL is off", "set MIPI_PLL_EN",
          {{txa::MIPI_PLL_EN, 1}});
    }
    if (is_set(txa::CSITX_PWRDN)) {
      add(rules::csi_tx_off, "Transmitter A is powered down", "clear CSITX_PWRDN",
          {{txa::CSITX_PWRDN, 0}});
    }
    if (is_set(txa::ZERO_CLK_LANE)) {
      add(rules::clock_lane_held, "the clock lane is held at 0", "clear ZERO_CLK_LANE",
          {{txa::ZERO_CLK_LANE, 0}});
    }
  }

  // The input is then beside the point: Intel's tables turn the receiver off on purpose.
  void report_forced_picture() {
    const std::string message = is_set(io::CP_FORCE_FREERUN)
                                    ? "CP_FORCE_FREERUN forces the free-run picture"
                                    : "PAT_GEN_EN forces the test pattern";
    if (is_set(cp::PAT_GEN_EN)) {
      add(rules::free_run_forced, message,
          "for the input's picture, clear CP_FORCE_FREERUN, and PAT_GEN_EN",
          {{cp::PAT_GEN_EN, 0}, {io::CP_FORCE_FREERUN, 0}});
    } else {
      add(rules::free_run_forced, message, "for the input's picture, clear CP_FORCE_FREERUN",
          {{io::CP_FORCE_FREERUN, 0}});
    }
  }

  void check_link() {
    if (!is_set(io::RX_EN) || is_set(io::RX_PDN)) {
      add(rules::receiver_off, "the HDMI receiver is off, as it is after every reset", power_up());
    }
    const bool mhl = shows(cbus::MHL_MODE);
    if (!mhl && !core.cable_detected) {
      add(rules::no_5v, "RX_5V is low: no source is plugged in",
          "on a board that does not wire RX_5V, set DIS_CABLE_DET_RST",
          {{hdmi_map::DIS_CABLE_DET_RST, 1}});
    }
    if (is_set(hdmi_map::CLOCK_TERM_DISABLE)) {
      check_address(Map::hdmi_map);
      add(rules::termination_off, "the TMDS inputs are not terminated", "clear CLOCK_TERM_DISABLE",
          {{hdmi_map::CLOCK_TERM_DISABLE, 0}});
    }
    if (shows(io::TMDS_CLK_A_RAW)) {
      report_no_lock();
      return;
    }
    if (mhl) return shows(cbus::CBUS_CONNECTED) ? check_mhl_path() : check_discovery();
    const bool hot_plug = shows(hdmi_map::HPA_STATUS_PORT_A);
    if (!hot_plug && !core.in_reset) report_hot_plug();
    if (!core.cable_detected) return;
    check_edid();
    if (hot_plug && core.terminated) {
      add(rules::no_tmds_clock,
          "hot plug is high and the inputs are terminated, but no TMDS clock arrives",
          "give the source longer, and check that it is sending");
    }
  }

  void check_discovery() {
    if (!is_set(cbus::DISCOVERY_EN)) {
      add(rules::mhl_discovery_off,
          "an MHL cable is in, but discovery is off, as after every reset",
          "load DEVCAP, then set DISCOVERY_EN", {{cbus::DISCOVERY_EN, 1}});
    } else if (shows(cbus::PULSES_REFUSED)) {
      add(rules::mhl_not_discovered, "the MHL source's wake or discovery pulses were out of limits",
          "see the MHL-WAKE-PULSE or MHL-DISCOVERY-PULSE finding");
    } else if (core.core_powered) {
      add(rules::mhl_not_discovered, "an MHL cable is in, but no source has completed discovery",
          "give the source longer: it may take over 2 s");
    }
    if (shows(cbus::VBUS_DET)) return;
    if (is_set(io::PDN_VBUS_EN) || !is_set(cbus::VBUS_ON)) {
      // DISCOVERY_EN shares the register, and this remedy must not undo that one.
      add(rules::mhl_no_vbus, "VBUS_EN is low, so the source gets no power",
          "set VBUS_ON and DISCOVERY_EN, and clear PDN_VBUS_EN",
          {{io::PDN_VBUS_EN, 0}, {cbus::VBUS_ON, 1}, {cbus::DISCOVERY_EN, 1}});
    } else {
      add(rules::mhl_no_vbus, "VBUS_EN is high, but RX_5V/VBUS is low", "check the 5 V regulator");
    }
  }

  void check_mhl_path() {
    if (const int refused = state[cbus::MHL_TMDS_REFUSED]; refused != 0) {
      add(rules::mhl_video_refused,
          refused == 1 ? "the MHL clock is over 75 MHz" : "the source sends PackedPixel",
          "have it send 720p, 1080i or less in 24-bit mode, and offer no more in the EDID");
      return;
    }
    check_edid();
    // One at a time, since a command must end before the next starts.
    if (!shows(cbus::PATH_EN_SENT)) {
      add(rules::mhl_path_closed, "the source has not been sent PATH_EN",
          "send WRITE_STAT of LINK_MODE, starting",
          {{cbus::MSC_OPCODE, 0x60},
           {cbus::MSC_OFFSET, 0x31},
           {cbus::MSC_VALUE, 0x08},
           {cbus::MSC_START, 1}});
    } else if (!shows(cbus::HPD_SENT)) {
      add(rules::mhl_path_closed, "the source has not been sent SET_HPD", "send SET_HPD, starting",
          {{cbus::MSC_OPCODE, 0x64}, {cbus::MSC_START, 1}});
    } else if (core.terminated) {
      add(rules::no_tmds_clock, "SET_HPD and PATH_EN are sent, but no MHL clock arrives",
          "give the source longer, and check that it has been sent DCAP_RDY");
    }
  }

  void report_hot_plug() {
    const bool manual = is_set(hdmi_map::HPA_MANUAL);
    const int mode = core.registers[hdmi_map::HPA_AUTO_INT_EDID];
    // Without a cable, a low level is what automatic hot plug is for.
    if (!manual && mode != 0 && !core.cable_detected) return;
    const std::string delay =
        fmt::format("{} ms of 5 V", core.registers[hdmi_map::HPA_DELAY_SEL] * 100);
    const std::array<std::string, 4> needs{"the EDID", delay, "the EDID and " + delay,
                                           "the EDID, HPA_MAN_VALUE_PORT_A and " + delay};
    add(rules::hot_plug_low,
        manual ? "HPA_MAN_VALUE_PORT_A holds HPD low"
               : "HPD is low: automatic hot plug waits for " + needs.at(mode),
        "set HPA_MAN_VALUE_PORT_A in 0xF8, and HPA_MANUAL",
        {{hdmi_map::HPA_MANUAL, 1}, {hdmi_map::HPA_MAN_VALUE_PORT_A, 1}});
  }

  void check_edid() {
    if (!is_set(rep::MAN_EDID_A_ENABLE)) {
      add(rules::edid_off, "no EDID is served on DDC",
          "load the EDID map, then set MAN_EDID_A_ENABLE", {{rep::MAN_EDID_A_ENABLE, 1}});
    } else if (is_set(hdmi_map::DDC_PWRDN)) {
      add(rules::edid_off, "the DDC pads are powered down", "clear DDC_PWRDN",
          {{hdmi_map::DDC_PWRDN, 0}});
    }
  }

  void report_no_lock() {
    if (!shows(io::TMDSPLL_LCK_A_RAW)) {
      add(rules::hdmi_not_locked, "there is a TMDS clock, but the PLL has not locked to it",
          "give the receiver longer, and check that the clock is steady and at most 162 MHz");
      return;
    }
    add(rules::hdmi_not_locked,
        fmt::format("the TMDS PLL has locked at {:.2f} MHz, but {} has not",
                    state[hdmi_map::TMDSFREQ] / 128.0,
                    shows(io::DE_REGEN_LCK_RAW) ? "the vertical filter" : "DE regeneration"),
        "give the receiver a few frames more, and check the source's timing and the cable");
  }

  void check_audio_stream() {
    if (!shows(hdmi_map::HDMI_MODE)) {
      add(rules::audio_dvi_source, "the source sends DVI, which carries no audio",
          "have it send HDMI; a real source needs an EDID with the HDMI vendor block");
      check_edid();
    } else if (!shows(hdmi_map::AUDIO_SAMPLE_PCKT_DET)) {
      add(rules::no_audio_packets, "the source sends HDMI, but no audio sample packets",
          "have it play audio; a real source needs an EDID that offers audio");
    } else if (shows(io::INTERNAL_MUTE_RAW) && !is_set(hdmi_map::MUTE_AUDIO)) {
      report_auto_mute();
    }
  }

  void report_auto_mute() {
    if (shows(hdmi_map::AV_MUTE) && is_set(hdmi_map::MT_MSK_AVMUTE)) {
      add(rules::audio_auto_muted, "the source has set AVMUTE", "to ignore it, clear MT_MSK_AVMUTE",
          {{hdmi_map::MT_MSK_AVMUTE, 0}});
    } else if (is_set(hdmi_map::NOT_AUTO_UNMUTE)) {
      add(rules::audio_auto_muted, "the audio is muted, and NOT_AUTO_UNMUTE keeps it so",
          "clear NOT_AUTO_UNMUTE", {{hdmi_map::NOT_AUTO_UNMUTE, 0}});
    } else {
      add(rules::audio_auto_muted,
          "audio arrives, but a mute condition holds or has only just ended",
          "give it longer, and see the mute masks in HDMI-map registers 0x14 to 0x16");
    }
  }

  Remedies remedies_;
  std::vector<Finding>& found_;
};

}  // namespace

bool video_locked(const RegisterBytes& state) {
  return state[io::V_LOCKED_RAW] != 0 && state[io::DE_REGEN_LCK_RAW] != 0;
}

void why_no_picture(const Evidence& evidence, std::vector<Finding>& reasons) {
  Diagnosis(evidence, reasons).check_picture();
}

void why_no_sound(const Evidence& evidence, std::vector<Finding>& reasons) {
  Diagnosis(evidence, reasons).check_sound();
}

}  // namespace advsim::adv7480
