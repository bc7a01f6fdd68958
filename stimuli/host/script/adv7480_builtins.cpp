#include "advsim/stimuli/host/script/adv7480_builtins.hpp"

#include <fmt/format.h>

#include <array>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/host/script/builtin_text.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim {

namespace {

struct HdmiScript {
  BuiltinInfo info;
  int control;    ///< IO 0x04.
  int format;     ///< The low half of IO 0x12.
  int reduction;  ///< IO 0x17.
  bool rgb666;

  std::string_view stem() const { return info.name.substr(0, info.name.find('[')); }
  bool free_runs() const { return (control & adv7480::io::CP_FORCE_FREERUN.begin()->mask()) != 0; }
};

// clang-format off
constexpr std::array<HdmiScript, 6> hdmi_scripts{{
    {{"hdmi-rgb888[-Nlane][-tdm]", "HDMI to RGB888 on 1, 2 or 4 lanes, with I2S or TDM audio"}, 0x02, 0x0, 0x80, false},
    {{"hdmi-rgb666[-Nlane][-tdm]", "HDMI to RGB666"}, 0x02, 0x0, 0x80, true},
    {{"hdmi-rgb565[-Nlane][-tdm]", "HDMI to RGB565"}, 0x02, 0x0, 0xB8, false},
    {{"hdmi-yuv422[-Nlane][-tdm]", "HDMI to 8-bit YUV422"}, 0x00, 0x2, 0x80, false},
    {{"hdmi-yuv422-10[-Nlane][-tdm]", "HDMI to 10-bit YUV422"}, 0x00, 0x3, 0x80, false},
    {{"free-run[-Nlane][-tdm]", "The chip's own colour bars, 480p RGB888"}, 0x82, 0x0, 0x80, false},
}};
// clang-format on

/// The values are those that ADV748x drivers agree on.
class HdmiScriptWriter {
 public:
  explicit HdmiScriptWriter(bool alsb_high) : io_(adv7480::io_device(alsb_high)) {
    write(Map::io, "reset", {{0xFF, 0xFF}});
    text_ += "delay 5\n";
    write(Map::io, "reads auto-increment", {{0xF2, 0x01}});
    for (const adv7480::SubMap& sub : adv7480::sub_maps) {
      if (adv7480::is_absent(sub.map)) continue;
      write(Map::io, "a map's address", {{sub.address.address(), sub.usual_device * 2}});
    }
  }

  void video(const HdmiScript& script, bool full_range_rgb) {
    write(Map::io, "480p60 when free-running", {{0x05, 0x4A}, {0x03, 0x86}});
    write(Map::io, full_range_rgb ? "full-range RGB in" : "input as its AVI InfoFrame says",
          {{0x12, (full_range_rgb ? 0x10 : 0xF0) | script.format}});
    write(Map::io, "output format", {{0x04, script.control}, {0x17, script.reduction}});
    if (script.rgb666) write(Map::io, "RGB666, model-defined", {{0x18, 0x01}});
    if (script.free_runs()) write(Map::cp, "colour bars", {{0xC9, 0x2D}, {0x37, 0x81}});
    write(Map::io, "CP to Transmitter A", {{0x10, 0x80}});
  }

  void audio(bool tdm) {
    write(Map::dpll, "MCLK at 256 fs", {{0xB5, 0x01}});
    if (tdm) {
      write(Map::hdmi_map, "left-justified TDM, 24 bits", {{0x03, 0x58}, {0x6D, 0x80}});
      write(Map::hdmi_map, "no delay line, fastest mute", {{0x0F, 0xC0}});
    } else {
      write(Map::hdmi_map, "I2S, 24 bits, fastest mute", {{0x03, 0x18}, {0x0F, 0x00}});
    }
  }

  void pads(bool spi) {
    if (spi) {
      write(Map::io, "audio and SPI pads on", {{0x0E, 0xCC}});
    } else {
      write(Map::io, "audio pads on", {{0x0E, 0xDD}});
    }
  }

  void edid(const std::vector<std::uint8_t>& bytes) {
    constexpr std::size_t burst = 32;
    for (std::size_t at = 0; at < bytes.size(); at += burst) {
      if (at == 256) write(Map::rep, "upper half of the EDID RAM", {{0x7A, 0x01}});
      text_ += fmt::format("w{}@{:#04x} {:#04x} {:#04x}\n", burst + 1, device(Map::edid), at % 256,
                           fmt::join(bytes.data() + at, bytes.data() + at + burst, " "));
    }
    if (bytes.size() > 256) write(Map::rep, "lower half again", {{0x7A, 0x00}});
    write(Map::rep, "serve the EDID",
          {{0x70, static_cast<int>(bytes.size() / 128) << 4}, {0x74, 0x01}});
  }

  void link() {
    write(Map::io, "receiver on", {{0x00, 0x40}});
    write(Map::rep, "an HDCP receiver, not a repeater", {{0x40, 0x83}});
    // clang-format off
    write(Map::hdmi_map, "undocumented",
          {{0x00, 0x08}, {0x98, 0xFF}, {0x99, 0xA3}, {0x9A, 0x00}, {0x9B, 0x0A}, {0x9D, 0x40},
           {0xCB, 0x09}, {0x3D, 0x10}, {0x3E, 0x7B}, {0x3F, 0x5E}, {0x4E, 0xFE}, {0x4F, 0x18},
           {0x57, 0xA3}, {0x58, 0x04}, {0x85, 0x10}, {0xA3, 0x01}, {0xBE, 0x00}});
    // clang-format on
    write(Map::hdmi_map, "termination on", {{0x83, 0x00}});
    write(Map::hdmi_map, "raise hot plug", {{0x6C, 0x01}, {0xF8, 0x01}});
  }

  void transmitter(int lanes) {
    write(Map::txa, "lanes, and automatic D-PHY timing", {{0x00, 0xA0 + lanes}});
    write(Map::txa, "undocumented",
          {{0xDB, 0x10}, {0xD6, 0x07}, {0xC4, 0x0A}, {0x71, 0x33}, {0x72, 0x11}});
    write(Map::txa, "D-PHY and PLL on", {{0xF0, 0x00}, {0x31, 0x82}, {0x1E, 0x40}, {0xDA, 0x01}});
    text_ += "delay 2\n";
    write(Map::txa, "transmitter on", {{0x00, 0x20 + lanes}});
    text_ += "delay 1\n";
    write(Map::txa, "start the clock lane", {{0xC1, 0x2B}});
    text_ += "delay 1\n";
    write(Map::txa, "running", {{0x31, 0x80}});
  }

  const std::string& text() const { return text_; }

 private:
  using Map = adv7480::Map;

  int device(Map map) const { return map == Map::io ? io_ : adv7480::sub_map(map).usual_device; }

  void write(Map map, std::string_view why, std::initializer_list<script_text::Write> writes) {
    text_ += script_text::adi_lines(device(map), why, writes);
  }

  int io_;
  std::string text_;
};

void check_request(std::string_view name, int lanes, std::size_t edid_bytes) {
  if (lanes != 1 && lanes != 2 && lanes != 4) {
    throw InputError(std::string(name),
                     fmt::format("the adv7480 has 1, 2 or 4 lanes, not {}", lanes));
  }
  if (edid_bytes % 128 != 0 || edid_bytes > 512) {
    throw InputError(
        std::string(name),
        fmt::format("the EDID has {} bytes; the adv7480 takes 128, 256, 384 or 512", edid_bytes));
  }
}

}  // namespace

std::vector<BuiltinInfo> adv7480_builtin_scripts() {
  std::vector<BuiltinInfo> list;
  list.reserve(hdmi_scripts.size());
  for (const HdmiScript& script : hdmi_scripts) list.push_back(script.info);
  return list;
}

std::optional<std::string> adv7480_builtin_script_text(std::string_view name, bool alsb_high,
                                                       const Adv7480ScriptOptions& options) {
  std::string stem = script_text::lower(name);
  bool tdm = script_text::cut_suffix(stem, "-tdm");
  int lanes = options.lanes;
  for (int count = 0; count <= 9; ++count) {
    if (!script_text::cut_suffix(stem, fmt::format("-{}lane", count))) continue;
    lanes = count;
    break;
  }
  tdm = tdm || script_text::cut_suffix(stem, "-tdm");

  for (const HdmiScript& script : hdmi_scripts) {
    if (script.stem() != stem) continue;
    check_request(name, lanes, options.edid.size());
    HdmiScriptWriter writer(alsb_high);
    writer.video(script, options.full_range_rgb);
    writer.audio(tdm);
    writer.pads(options.spi.has_value());
    if (!options.edid.empty()) writer.edid(options.edid);
    writer.link();
    writer.transmitter(lanes);
    return writer.text();
  }
  return std::nullopt;
}

}  // namespace advsim
