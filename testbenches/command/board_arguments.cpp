#include "testbenches/command/board_arguments.hpp"

#include <fmt/core.h>

#include <utility>

#include "models/base/input_error.hpp"
#include "stimuli/analog/rate.hpp"
#include "stimuli/edid/edid.hpp"
#include "stimuli/encoder/settings_text.hpp"
#include "stimuli/encoder/standards.hpp"
#include "stimuli/hdmi/options_text.hpp"
#include "testbenches/command/run_options.hpp"

namespace advsim::command {

namespace {

constexpr const char* needs_encoder =
    "this is for a pattern, a picture or a video, and there is none";

void read_chip_options(const Arguments& arguments, ChipOptions& options) {
  options.seed = arguments.number("seed", UINT64_MAX, options.seed);
  options.corner = arguments.choice<Corner>(
      "corner", {{"min", Corner::min}, {"typ", Corner::typ}, {"max", Corner::max}}, options.corner);
}

std::optional<bool> read_alsb(const Arguments& arguments) {
  return arguments.choice<std::optional<bool>>(
      "alsb", {{"0", false}, {"1", true}, {"low", false}, {"high", true}}, std::nullopt);
}

template <class SourceOptions>
void read_playback(const Arguments& arguments, SourceOptions& options) {
  if (arguments.has("rate")) options.rate = parse_rate(arguments.text("rate"));
  options.loop = arguments.has("loop");
}

template <class Source>
void schedule_plugs(const Arguments& arguments, Source& source) {
  for (const std::string& time : arguments.all("unplug"))
    source.unplug(parse_time("--unplug", time));
  for (const std::string& time : arguments.all("plug")) source.plug(parse_time("--plug", time));
}

AnalogSourceOptions read_analog_signal(const Arguments& arguments, std::uint64_t seed) {
  AnalogSourceOptions options;
  read_playback(arguments, options);
  EncoderSettings& encoder = options.encoder;
  encoder.seed = seed;
  if (arguments.has("standard")) encoder.standard = parse_tv_standard(arguments.text("standard"));
  if (arguments.has("format")) encoder.format = parse_signal_format(arguments.text("format"));
  for (const std::string& list : arguments.all("impair"))
    parse_impairments(list, encoder.impairments);
  for (const std::string& list : arguments.all("vbi")) parse_vbi(list, encoder.vbi);
  return options;
}

HdmiSource read_hdmi_source(const Arguments& arguments, HdmiSourceOptions options) {
  read_playback(arguments, options);
  HdmiSource source(arguments.text("hdmi"), options);
  if (!source.encoded()) arguments.forbid({"hdmi-format", "audio", "change-mode"}, needs_encoder);
  schedule_plugs(arguments, source);
  for (const std::string& change : arguments.all("change-mode")) {
    const std::size_t equals = change.find('=');
    if (equals == std::string::npos)
      throw InputError("--change-mode", "'" + change + "' is not TIME=MODE");
    source.change_mode(parse_time("--change-mode", change.substr(0, equals)),
                       parse_hdmi_mode(change.substr(equals + 1)));
  }
  return source;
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

Adv728xSetup read_adv728x_board(const Arguments& arguments, Part part) {
  arguments.forbid(adv7480_option_names(),
                   fmt::format("the {} has no HDMI input", part_info(part).name));
  Adv728xSetup board;
  board.part = part;
  read_chip_options(arguments, board.chip);
  const AnalogSourceOptions options = read_analog_signal(arguments, board.chip.seed);
  bool encoded = false;
  for (int pin = 1; pin <= 8; ++pin) {
    const std::string name = fmt::format("ain{}", pin);
    if (!arguments.has(name)) continue;
    require_ain(part, pin);
    AnalogSource source(arguments.text(name), options);
    schedule_plugs(arguments, source);
    encoded = encoded || source.encoded();
    board.plug(std::move(source), pin);
  }
  if (!encoded) arguments.forbid({"impair", "vbi"}, needs_encoder);

  std::vector<std::string> scripts = arguments.all("script");
  if (scripts.empty() && board.inputs.empty()) {
    scripts = {encoder::system_for(options.encoder).scanning.lines == 525 ? "free-run-ntsc"
                                                                          : "free-run"};
  } else if (scripts.empty()) {
    scripts = {builtin_for(options.encoder.format, board.inputs[0].pins[0])};
  }
  board.scripts = plan_scripts(part, scripts, read_alsb(arguments), levels_of(options.encoder));
  return board;
}

HdmiSourceOptions read_hdmi_signal(const Arguments& arguments) {
  HdmiSourceOptions options;
  if (arguments.has("mode")) options.mode = parse_hdmi_mode(arguments.text("mode"));
  if (arguments.has("hdmi-format"))
    options.format = parse_hdmi_format(arguments.text("hdmi-format"));
  if (arguments.has("audio")) options.audio = parse_hdmi_audio(arguments.text("audio"));
  return options;
}

Adv7480Setup read_adv7480_board(const Arguments& arguments) {
  arguments.forbid(adv728x_option_names(), "the adv7480 has no analog input");
  Adv7480Setup board;
  read_chip_options(arguments, board.chip);
  board.chip.cable_metres = static_cast<double>(arguments.number("cable", 1000, 0));
  board.chip.nack_absent_maps = arguments.has("nack-absent-maps");
  board.i2s = read_i2s_format(arguments);
  const HdmiSourceOptions signal = read_hdmi_signal(arguments);
  if (arguments.has("hdmi")) {
    board.hdmi = read_hdmi_source(arguments, signal);
  } else {
    arguments.forbid({"hdmi-format", "audio", "change-mode"}, needs_encoder);
  }

  Adv7480ScriptOptions options = board.script_options();
  if (arguments.has("edid")) options.edid = load_edid(arguments.text("edid"));
  options.full_range_rgb = arguments.has("full-range");
  std::vector<std::string> scripts = arguments.all("script");
  if (scripts.empty()) {
    const bool ycbcr =
        signal.format == HdmiFormat::ycbcr422 || signal.format == HdmiFormat::ycbcr444;
    std::string name = ycbcr ? "hdmi-yuv422" : "hdmi-rgb888";
    if (arguments.has("audio") && arguments.text("audio") == "tone8") name += "-tdm";
    scripts = {board.hdmi ? name : "free-run"};
  }
  board.scripts = plan_adv7480_scripts(scripts, read_alsb(arguments), options);
  return board;
}

}  // namespace advsim::command
