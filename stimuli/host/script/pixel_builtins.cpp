#include "advsim/stimuli/host/script/pixel_builtins.hpp"

#include <fmt/core.h>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/host/script/builtin_text.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim {

namespace {

/// The built-in for HDMI to YUV422, parted where it turns to Transmitter A.
struct YuvScript {
  std::string receiver;
  std::string transmitter;

  YuvScript(bool alsb_high, const Adv7480ScriptOptions& options) {
    const std::string text =
        adv7480_builtin_script_text("hdmi-yuv422", alsb_high, options).value_or("");
    const int device = adv7480::sub_map(adv7480::Map::txa).usual_device;
    const std::size_t cut = text.find(fmt::format("\n{:02X} ", 2 * device)) + 1;
    receiver = text.substr(0, cut);
    transmitter = text.substr(cut);
  }
};

std::string port_rate_lines(int io, bool ddr) {
  return script_text::adi_lines(io, ddr ? "DDR" : "SDR", {{0x11, ddr ? 0x04 : 0x00}});
}

std::string pixel_in_text(bool alsb_high, int lanes, bool ddr) {
  using script_text::adi_lines;
  const int io = adv7480::io_device(alsb_high);
  const adv7480::SubMap& txa = adv7480::sub_map(adv7480::Map::txa);
  Adv7480ScriptOptions options;
  options.lanes = lanes;
  return adi_lines(io, "reset", {{0xFF, 0xFF}}) + "delay 5\n" +
         adi_lines(io, "reads auto-increment", {{0xF2, 0x01}}) +
         adi_lines(io, "a map's address", {{txa.address.address(), txa.usual_device * 2}}) +
         adi_lines(io, "core on, HDMI receiver off", {{0x00, 0x30}}) +
         adi_lines(io, "pixel pads powered, and not driven", {{0x0E, 0xF3}}) +
         port_rate_lines(io, ddr) + adi_lines(io, "pixel port to Transmitter A", {{0x10, 0x84}}) +
         adi_lines(txa.usual_device, "a source other than HDMI", {{0xD2, 0x40}}) +
         YuvScript(alsb_high, options).transmitter;
}

std::string pixel_out_text(bool alsb_high, const Adv7480ScriptOptions& options, bool ddr) {
  using script_text::adi_lines;
  const int io = adv7480::io_device(alsb_high);
  return YuvScript(alsb_high, options).receiver + port_rate_lines(io, ddr) +
         adi_lines(io, ddr ? "LLC from the DLL" : "LLC from the DLL, doubled",
                   {{0x0C, ddr ? 0xA0 : 0xE0}}) +
         adi_lines(io, "CP to the pixel port", {{0x10, 0x20}}) +
         adi_lines(io, "pixel and audio pads on", {{0x0E, 0x11}});
}

}  // namespace

std::vector<BuiltinInfo> pixel_builtin_scripts() {
  return {{"pixel-in[-Nlane][-ddr]", "The pixel port to YUV422 on 2 lanes, or on 1 or 4"},
          {"hdmi-pixel-out[-ddr]", "HDMI to the pixel port, with I2S audio"}};
}

std::optional<std::string> pixel_builtin_script_text(std::string_view name, bool alsb_high,
                                                     const Adv7480ScriptOptions& options) {
  std::string stem = script_text::lower(name);
  bool ddr = script_text::cut_suffix(stem, "-ddr");
  if (stem == "hdmi-pixel-out") return pixel_out_text(alsb_high, options, ddr);

  int lanes = 2;
  for (int count = 0; count <= 9; ++count) {
    if (!script_text::cut_suffix(stem, fmt::format("-{}lane", count))) continue;
    lanes = count;
    break;
  }
  ddr = ddr || script_text::cut_suffix(stem, "-ddr");
  if (stem != "pixel-in") return std::nullopt;
  if (lanes != 1 && lanes != 2 && lanes != 4) {
    throw InputError(std::string(name),
                     fmt::format("the adv7480 has 1, 2 or 4 lanes, not {}", lanes));
  }
  return pixel_in_text(alsb_high, lanes, ddr);
}

}  // namespace advsim
