#include "advsim/models/adv728x/control/diagnosis.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/adv728x/control/address_watch.hpp"
#include "advsim/models/adv728x/control/findings.hpp"
#include "advsim/models/adv728x/control/input_mux.hpp"
#include "advsim/models/adv728x/control/port_settings.hpp"
#include "advsim/models/adv728x/control/remedy.hpp"
#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/adv728x/registers/map_tracker.hpp"

namespace advsim::adv728x {

namespace {

// A third of a nominal sync pulse: anything less is taken for an idle input's noise.
constexpr int least_signal_mv = 100;

class Diagnosis : private Evidence {
 public:
  explicit Diagnosis(const Evidence& evidence)
      : Evidence(evidence),
        registers_(core.registers),
        selected_(select_inputs(part, registers_)) {}

  std::vector<Finding> run() && {
    check_power();
    check_addressing();
    if (part_info(part).has_csi2) {
      check_csi2_port();
    } else {
      check_pixel_port();
    }
    if (registers_[user::DEF_VAL_EN] != 0) {
      // The input is beside the point: ADI's free-run scripts disconnect it on purpose.
      add(rules::free_run_forced, "DEF_VAL_EN forces the free-run pattern",
          "for the input's picture, clear DEF_VAL_EN", {{user::DEF_VAL_EN, 0}});
    } else {
      if (!status.in_lock) check_input();
      check_standard();
    }
    return std::move(found_);
  }

 private:
  void add(const Rule& rule, std::string message, std::string remedy) {
    found_.push_back(rule(now, std::move(message), std::move(remedy)));
  }

  void add(const Rule& rule, std::string message, std::string_view action,
           std::initializer_list<FieldValue> changes) {
    const Field& field = changes.begin()->field;
    add(rule, std::move(message),
        host_port::remedy_text(action, to_string(static_cast<Map>(field.map())), field,
                               writes_for(alsb, registers_, changes)));
  }

  void check_power() {
    reset.diagnose(now, found_);
    if (!reset.pwrdwn_pin()) add(rules::pwrdwn_pin_low, "the PWRDWN pin is low", "raise PWRDWN");
    if (registers_[user::PWRDWN] != 0) {
      add(rules::powered_down, "the core is powered down, as it is after every reset",
          "clear PWRDWN", {{user::PWRDWN, 0}});
    }
  }

  void check_addressing() {
    straps.diagnose(now, alsb, found_);
    if (const Map page = selected_page(registers_); page != Map::user) {
      add(rules::sub_map_selected,
          fmt::format("the {} sub map is still selected, and takes writes meant for the user map",
                      to_string(page)),
          "clear SUB_USR_EN and bit 7", {{user::SUB_USR_EN, 0}, {user::HIDDEN_PAGE_EN, 0}});
    }
  }

  void check_csi2_port() {
    const bool transmitter_off = registers_[csi::CSITX_PWRDN] != 0;
    if (transmitter_off && registers_[user::CSI_TX_SLAVE_ADDR] == 0) {
      found_.push_back(csi_map_unset(now, alsb, registers_, "the CSI map has no address"));
    }
    if (!dphy_powered(registers_)) {
      add(rules::dphy_off, "the D-PHY is powered down",
          "set DPHY_PWDN_OVERRIDE and clear DPHY_PWDN",
          {{csi::DPHY_PWDN_OVERRIDE, 1}, {csi::DPHY_PWDN, 0}});
    }
    if (transmitter_off) {
      add(rules::csi_tx_off, "the CSI-2 transmitter is powered down", "clear CSITX_PWRDN",
          {{csi::CSITX_PWRDN, 0}});
    }
    const bool data = registers_[csi::ESC_MODE_EN_D0] != 0;
    const bool clock = registers_[csi::ESC_MODE_EN_CLK] != 0;
    if (data || clock) {
      const char* one_lane = data ? "the data lane" : "the clock lane";
      add(rules::lane_forced,
          fmt::format("escape mode holds {} in low power", data && clock ? "both lanes" : one_lane),
          "clear ESC_MODE_EN_D0 and ESC_MODE_EN_CLK",
          {{csi::ESC_MODE_EN_D0, 0}, {csi::ESC_MODE_EN_CLK, 0}});
    }
  }

  void check_pixel_port() {
    if (registers_[user::TOD] != 0) {
      add(rules::pixels_tristated, "P7 to P0 are high impedance", "clear TOD", {{user::TOD, 0}});
    }
    if (registers_[user::TRI_LLC] != 0) {
      add(rules::llc_tristated, "LLC is high impedance", "clear TRI_LLC", {{user::TRI_LLC, 0}});
    }
  }

  bool has_had_signal(int ain) const {
    return ain != 0 && (activity.inputs_with_signal >> (ain - 1) & 1) != 0;
  }

  int first_input_with_signal() const {
    for (int ain = 1; ain <= part_info(part).analog_inputs; ++ain) {
      if (has_had_signal(ain)) return ain;
    }
    return 0;
  }

  void check_input() {
    const int ain = selected_.input[0];
    const bool mux_off =
        registers_[user::MUX_PDN_OVERRIDE] != 0 && registers_[user::PWRDWN_MUX_0] != 0;
    if (mux_off) {
      add(rules::mux_powered_down, "MUX0, which carries sync, is powered down",
          "clear PWRDWN_MUX_0", {{user::PWRDWN_MUX_0, 0}});
    }
    if (ain != 0 && status.input_swing_mv >= least_signal_mv) {
      check_sync(ain);
    } else if (const int live = first_input_with_signal(); live != 0 && !has_had_signal(ain)) {
      report_wrong_input(live);
    } else if (core.powered && !mux_off) {
      add(rules::no_signal,
          live == 0 ? "no input carries a signal"
                    : fmt::format("the signal on AIN{} has gone: it swings {} mV", ain,
                                  status.input_swing_mv),
          "");
    }
  }

  void report_wrong_input(int live) {
    // Keep the format that firmware chose if there are signals for it; otherwise assume CVBS.
    std::optional<int> insel = insel_for(part, selected_.format, live);
    if (!has_had_signal(live + 1) || !insel) insel = insel_for(part, InputFormat::cvbs, live);
    const int code = insel.value_or(0);

    const int ain = selected_.input[0];
    const bool manual = registers_[user::MAN_MUX_EN] != 0;
    const std::string message =
        fmt::format("there is a signal on AIN{}, but {} selects {}", live,
                    manual ? fmt::format("MUX0={} under MAN_MUX_EN", registers_[user::MUX0])
                           : fmt::format("INSEL=0x{:02X}", registers_[user::INSEL]),
                    ain != 0 ? fmt::format("AIN{}", ain)
                             : fmt::format("no pin of the {}", part_info(part).name));
    const std::string action = fmt::format("set INSEL to 0x{:02X}", code);
    if (manual) {
      add(rules::wrong_input, message, "clear MAN_MUX_EN, and " + action,
          {{user::INSEL, code}, {user::MAN_MUX_EN, 0}});
    } else {
      add(rules::wrong_input, message, action, {{user::INSEL, code}});
    }
  }

  void check_sync(int ain) {
    if (!status.h_lock) {
      add(rules::no_sync,
          fmt::format("AIN{} swings {} mV, but the decoder finds no line sync in it", ain,
                      status.input_swing_mv),
          "check that the source is analog video, and its sample rate, level and polarity");
    } else if (registers_[user::FSCLE] != 0 && !status.fsc_lock) {
      add(rules::not_locked,
          fmt::format("AIN{} has line sync, but FSCLE makes lock wait for a subcarrier", ain),
          "clear FSCLE", {{user::FSCLE, 0}});
    } else {
      add(rules::not_locked,
          fmt::format("AIN{} has line sync, but {}", ain,
                      status.v_lock ? "not yet for as many lines as CIL asks" : "no field sync"),
          "give the decoder longer, and check the source's field timing");
    }
  }

  void check_standard() {
    constexpr int first_forced = 0x4;
    const int vid_sel = registers_[user::VID_SEL];
    const bool forced_625 = vid_sel == 0x8 || vid_sel == 0x9 || vid_sel >= 0xC;
    if (vid_sel < first_forced || !status.v_lock || forced_625 == status.input_50_hz) return;
    add(rules::standard_mismatch,
        fmt::format("VID_SEL=0x{:X} forces a {}-line standard, but the input has {} lines", vid_sel,
                    forced_625 ? 625 : 525, forced_625 ? 525 : 625),
        "set VID_SEL to autodetect", {{user::VID_SEL, 0}});
  }

  const Registers& registers_;
  AfeSettings selected_;
  std::vector<Finding> found_;
};

}  // namespace

std::vector<Finding> why_no_picture(const Evidence& evidence) { return Diagnosis(evidence).run(); }

}  // namespace advsim::adv728x
