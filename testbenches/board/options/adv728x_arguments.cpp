#include <fmt/core.h>

#include <utility>

#include "advsim/stimuli/analog/encoder/settings_text.hpp"
#include "advsim/stimuli/analog/encoder/standards.hpp"
#include "advsim/testbenches/board/options/board_arguments.hpp"
#include "advsim/testbenches/board/options/common_arguments.hpp"
#include "advsim/testbenches/board/options/run_options.hpp"

namespace advsim::command {

namespace {

AnalogSourceOptions read_analog_signal(const Arguments& arguments, std::uint64_t seed) {
  AnalogSourceOptions options;
  read_playback(arguments, options);
  EncoderSettings& encoder = options.encoder;
  encoder.seed = seed;
  if (arguments.has("standard")) encoder.standard = arguments.parsed("standard", parse_tv_standard);
  if (arguments.has("format")) encoder.format = arguments.parsed("format", parse_signal_format);
  arguments.for_each(
      "impair", [&](const std::string& list) { parse_impairments(list, encoder.impairments); });
  arguments.for_each("vbi", [&](const std::string& list) { parse_vbi(list, encoder.vbi); });
  return options;
}

std::string usual_script(const Adv728xSetup& board, const EncoderSettings& signal) {
  if (!board.inputs.empty()) return builtin_for(signal.format, board.inputs[0].pins[0]);
  return encoder::system_for(signal).scanning.lines == 525 ? "free-run-ntsc" : "free-run";
}

}  // namespace

Adv728xSetup read_adv728x_board(const Arguments& arguments, Part part, HostDefaults defaults) {
  arguments.forbid(
      adv7480_option_names(),
      fmt::format("the {} has no HDMI input, nor the ADV7480's other ports", part_info(part).name));
  Adv728xSetup board;
  board.part = part;
  read_chip_options(arguments, board.chip);
  const AnalogSourceOptions options = read_analog_signal(arguments, board.chip.seed);
  bool encoded = false;
  for (int pin = 1; pin <= 8; ++pin) {
    const std::string name = fmt::format("ain{}", pin);
    if (!arguments.has(name)) continue;
    arguments.parsed(name, [&](const std::string& text) {
      require_ain(part, pin);
      AnalogSource source(text, options);
      schedule_plugs(arguments, source);
      encoded = encoded || source.encoded();
      board.plug(std::move(source), pin);
    });
  }
  if (!encoded) arguments.forbid({"impair", "vbi"}, needs_encoder);

  std::vector<std::string> scripts = arguments.all("script");
  if (scripts.empty() && defaults.builtin_script) scripts = {usual_script(board, options.encoder)};
  const std::optional<bool> alsb = read_alsb(arguments, defaults);
  board.levels = levels_of(options.encoder);
  board.scripts =
      read_scripts(scripts, [&] { return plan_scripts(part, scripts, alsb, board.levels); });
  read_faults(arguments, board);
  return board;
}

}  // namespace advsim::command
