#include "advsim/models/adv7480/view.hpp"

#include <fmt/core.h>

#include "advsim/models/adv7480/registers/routing.hpp"

namespace advsim {

namespace {

void add_refusal(const std::optional<Finding>& refusal, Time now, std::vector<Finding>& reasons) {
  if (refusal) reasons.emplace_back(*refusal).time = now;
}

}  // namespace

bool Adv7480View::takes_pixel_port() const {
  return adv7480::pixel_port_is_input(control().registers());
}

bool Adv7480View::locked() const {
  return takes_pixel_port() ? pixel_input().locked() : control().locked();
}

bool Adv7480View::free_running() const { return !takes_pixel_port() && control().free_running(); }

// Each diagnosis is of a copy of the control port, which may be brought up to the present.
std::vector<Finding> Adv7480View::diagnose(Time now) const {
  // The pins know best which input the board has. Only where they show both, or neither, does the
  // routing decide, since that may be the very mistake.
  const bool clocked = pixel_input().has_been_clocked();
  if (clocked != control().has_cable() ? clocked : takes_pixel_port())
    return diagnose_pixel_input(now);

  std::vector<Finding> reasons = Adv7480Control(control()).diagnose(now);
  const adv7480::Registers& registers = control().registers();
  if (adv7480::cp_feeds_txa(registers)) add_refusal(transmitter().refusal(), now, reasons);
  if (adv7480::pixel_port_is_output(registers)) add_refusal(pixel_output().refusal(), now, reasons);
  return reasons;
}

std::vector<Finding> Adv7480View::diagnose_pixel_input(Time now) const {
  std::vector<Finding> reasons = Adv7480Control(control()).diagnose_access(now);
  for (Finding& reason : pixel_input().diagnose(now, alsb_pin()))
    reasons.push_back(std::move(reason));
  if (pixel_input().locked()) add_refusal(transmitter().refusal(), now, reasons);
  return reasons;
}

std::vector<Finding> Adv7480View::diagnose_audio(Time now) const {
  return Adv7480Control(control()).diagnose_audio(now);
}

std::uint8_t Adv7480View::peek(Time /*now*/, int map, std::uint8_t address) const {
  return control().peek(static_cast<adv7480::Map>(map), address);
}

std::vector<ChipView::Mode> Adv7480View::modes(Time now) const {
  using namespace adv7480;
  const auto value = [&](const Field& field) { return peek_field(*this, now, field); };
  std::vector<Mode> found;
  const bool sends_csi2 = value(io::CSI4_EN) != 0 && value(txa::CSITX_PWRDN) == 0;
  if (sends_csi2) {
    found.emplace_back("lanes", std::to_string(value(txa::NUM_LANES)));
    found.emplace_back("picture",
                       takes_pixel_port() ? "pixel port" : (free_running() ? "free-run" : "input"));
  }
  if (!control().locked()) return found;
  const bool interlaced = value(hdmi_map::INTERLACED) != 0;
  const int height =
      value(hdmi_map::FIELD0_HEIGHT) + (interlaced ? value(hdmi_map::FIELD1_HEIGHT) : 0);
  found.emplace_back("raster", fmt::format("{}x{}{}", value(hdmi_map::LINE_WIDTH), height,
                                           interlaced ? 'i' : 'p'));
  found.emplace_back("link", value(cbus::MHL_MODE) != 0
                                 ? "mhl"
                                 : (value(hdmi_map::HDMI_MODE) != 0 ? "hdmi" : "dvi"));
  found.emplace_back("hdcp", value(hdmi_map::HDMI_CONTENT_ENCRYPTED) != 0 ? "encrypted" : "clear");
  found.emplace_back("colour",
                     fmt::format("HDMI_COLORSPACE={} to {}", value(hdmi_map::HDMI_COLORSPACE),
                                 value(io::CP_RGB_OUT) != 0 ? "RGB" : "YCbCr"));
  if (sends_csi2) found.emplace_back("port", "csi2");
  if (value(io::PIX_OUT_EN) != 0) found.emplace_back("port", "pixel");
  if (value(hdmi_map::AUDIO_SAMPLE_PCKT_DET) != 0) {
    found.emplace_back("audio", value(hdmi_map::I2S_TDM_MODE_ENABLE) != 0
                                    ? "tdm"
                                    : fmt::format("I2SOUTMODE={}", value(hdmi_map::I2SOUTMODE)));
  }
  return found;
}

bool Adv7480View::output_pin(std::string_view name) const {
  return name == "HPD" ? control().pins().hpd : control().pins().vbus_en;
}

PowerDraw Adv7480View::power_draw(const Thermal& thermal) const {
  return power().draw(power_state(control().core(), control().mhl_mode()), thermal);
}

PowerState power_state(const Adv7480Settings& settings, bool mhl) {
  if (!settings.core_powered) return {};
  const bool on = settings.registers[adv7480::txa::CSITX_PWRDN] == 0;
  if (!settings.receiver_powered) return {PowerMode::digital_input, on};
  return {mhl ? PowerMode::mhl : PowerMode::hdmi, on};
}

}  // namespace advsim
