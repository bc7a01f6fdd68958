#include <fmt/core.h>

#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/hdmi/edid/edid.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/testbenches/board/options/board_arguments.hpp"
#include "advsim/testbenches/board/options/common_arguments.hpp"
#include "advsim/testbenches/board/options/run_options.hpp"

namespace advsim::command {

namespace {

/// Calls `take(time, what)` for each TIME=WHAT of a repeated option.
template <class Take>
void for_each_timed(const Arguments& arguments, const std::string& name, const char* what,
                    Take take) {
  arguments.for_each(name, [&](const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos)
      throw InputError(fmt::format("'{}' is not TIME={}", text, what));
    take(parse_time("--" + name, text.substr(0, equals)), text.substr(equals + 1));
  });
}

HdmiSource read_link_source(const Arguments& arguments, const std::string& name,
                            HdmiSourceOptions options) {
  read_playback(arguments, options);
  HdmiSource source =
      arguments.parsed(name, [&](const std::string& text) { return HdmiSource(text, options); });
  if (!source.encoded())
    arguments.forbid({"hdmi-format", "audio", "change-mode", "hdcp"}, needs_encoder);
  for_each_timed(arguments, "change-mode", "MODE", [&source](Time time, const std::string& mode) {
    source.change_mode(time, parse_hdmi_mode(mode));
  });
  return source;
}

PixelSource read_pixel_source(const Arguments& arguments, const ChipOptions& chip) {
  arguments.forbid({"unplug", "plug"}, "the pixel port has no cable");
  PixelSourceOptions options;
  if (arguments.has("mode")) options.mode = arguments.parsed("mode", parse_hdmi_mode);
  options.ddr = arguments.has("ddr");
  options.loop = arguments.has("loop");
  options.corner = chip.corner;
  options.seed = chip.seed;
  return arguments.parsed("pixel-in",
                          [&](const std::string& text) { return PixelSource(text, options); });
}

/// Plugs in the one video source, and names the built-in script that suits it.
std::string read_input(const Arguments& arguments, Adv7480Setup& board) {
  HdmiSourceOptions signal = read_hdmi_signal(arguments);
  if (!arguments.has("pixel-in")) arguments.forbid({"ddr"}, "this is for --pixel-in");
  if (!arguments.has("hdmi") && !arguments.has("mhl")) {
    arguments.forbid({"hdmi-format", "audio", "change-mode", "hdcp"},
                     "this is for --hdmi or --mhl");
    if (!arguments.has("pixel-in")) return "free-run";
    board.pixels = read_pixel_source(arguments, board.chip);
    return arguments.has("ddr") ? "pixel-in-ddr" : "pixel-in";
  }

  const std::string link = arguments.has("hdmi") ? "hdmi" : "mhl";
  arguments.forbid({link == "hdmi" ? "mhl" : "hdmi", "pixel-in"}, "give one video input");
  if (arguments.has("hdcp")) {
    signal.hdcp = arguments.parsed("hdcp", parse_hdcp);
    board.chip.hdcp_key_seed = signal.hdcp->key_seed;
  }
  HdmiSource source = read_link_source(arguments, link, signal);
  if (link == "hdmi") {
    schedule_plugs(arguments, board.hdmi.emplace(std::move(source)));
  } else {
    schedule_plugs(arguments, board.mhl.emplace(std::move(source)));
  }
  const bool ycbcr = signal.format == HdmiFormat::ycbcr422 || signal.format == HdmiFormat::ycbcr444;
  return link + (ycbcr ? "-yuv422" : "-rgb888") + (signal.audio.tone_channels > 2 ? "-tdm" : "");
}

/// Bytes in hexadecimal with colons between, as CEC's tools write them.
CecFrame parse_cec_frame(const std::string& text) {
  CecFrame frame;
  const std::string whole = text + ":";
  for (std::size_t i = 0; i < whole.size(); i += 3) {
    if (whole.find_first_not_of("0123456789abcdefABCDEF", i) != i + 2 || whole[i + 2] != ':') {
      throw InputError("'" + text + "' is not a frame such as 40:04");
    }
    frame.push_back(static_cast<std::uint8_t>(std::stoi(whole.substr(i, 2), nullptr, 16)));
  }
  return frame;
}

std::optional<CecPeer> read_cec_peer(const Arguments& arguments) {
  if (!arguments.has("cec-peer")) {
    arguments.forbid({"cec-send"}, "this needs --cec-peer");
    return std::nullopt;
  }
  CecPeer peer(static_cast<int>(arguments.number("cec-peer", 15, 0)));
  for_each_timed(arguments, "cec-send", "FRAME", [&peer](Time time, const std::string& frame) {
    peer.send(time, parse_cec_frame(frame));
  });
  return peer;
}

I2sFormat read_i2s_format(const Arguments& arguments) {
  const auto right = [](int width) { return I2sFormat{I2sJustification::right, width, {}}; };
  return arguments.choice<I2sFormat>("i2s-format",
                                     {{"i2s", {I2sJustification::i2s, 24, {}}},
                                      {"left", {I2sJustification::left, 24, {}}},
                                      {"right16", right(16)},
                                      {"right20", right(20)},
                                      {"right24", right(24)}},
                                     {});
}

}  // namespace

HdmiSourceOptions read_hdmi_signal(const Arguments& arguments) {
  HdmiSourceOptions options;
  if (arguments.has("mode")) options.mode = arguments.parsed("mode", parse_hdmi_mode);
  if (arguments.has("hdmi-format"))
    options.format = arguments.parsed("hdmi-format", parse_hdmi_format);
  if (arguments.has("audio")) options.audio = arguments.parsed("audio", parse_hdmi_audio);
  return options;
}

Adv7480Setup read_adv7480_board(const Arguments& arguments, HostDefaults defaults) {
  arguments.forbid(adv728x_option_names(), "the adv7480 has no analog input");
  Adv7480Setup board;
  read_chip_options(arguments, board.chip);
  board.chip.cable_metres = static_cast<double>(arguments.number("cable", 1000, 0));
  board.chip.nack_absent_maps = arguments.has("nack-absent-maps");
  board.i2s = read_i2s_format(arguments);
  board.cec_peer = read_cec_peer(arguments);
  const std::string builtin = read_input(arguments, board);

  Adv7480ScriptOptions& options = board.builtins = board.script_options();
  if (arguments.has("edid")) options.edid = arguments.parsed("edid", load_edid);
  options.full_range_rgb = arguments.has("full-range");
  if (arguments.has("spi"))
    options.spi.emplace().timing.mode = static_cast<int>(arguments.number("spi", 3, 0));
  std::vector<std::string> scripts = arguments.all("script");
  constexpr const char* pixel_out = "hdmi-pixel-out";
  board.watch_pixel_port =
      arguments.choice<bool>("video-port", {{"csi2", false}, {"pixel", true}},
                             !scripts.empty() && scripts[0].rfind(pixel_out, 0) == 0);
  if (scripts.empty() && defaults.builtin_script)
    scripts = {board.watch_pixel_port && board.hdmi ? pixel_out : builtin};
  const std::optional<bool> alsb = read_alsb(arguments, defaults);
  board.scripts =
      read_scripts(scripts, [&] { return plan_adv7480_scripts(scripts, alsb, options); });
  read_faults(arguments, board);
  return board;
}

}  // namespace advsim::command
