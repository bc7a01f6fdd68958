#include <fmt/core.h>

#include <utility>

#include "stimuli/encoder/settings_text.hpp"
#include "stimuli/encoder/standards.hpp"
#include "testbenches/options/board_arguments.hpp"
#include "testbenches/options/common_arguments.hpp"
#include "testbenches/options/run_options.hpp"

namespace advsim::command {

namespace {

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

}  // namespace

Adv728xSetup read_adv728x_board(const Arguments& arguments, Part part) {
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
  read_faults(arguments, board);
  return board;
}

}  // namespace advsim::command
