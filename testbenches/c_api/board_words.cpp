#include "testbenches/c_api/board_words.hpp"

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "models/base/input_error.hpp"
#include "stimuli/edid/edid.hpp"
#include "stimuli/encoder/settings_text.hpp"
#include "testbenches/options/board_arguments.hpp"
#include "testbenches/options/run_options.hpp"
#include "testbenches/options/words.hpp"

namespace advsim::c_api {

namespace {

using command::Arguments;
using command::split_words;
using Words = std::vector<std::string>;

// What is not listed is refused, so that no option is ever silently without effect.
constexpr std::string_view source_options[]{
    "chip",        "seed",   "rate", "loop",     "unplug",   "plug", "ain1",  "ain2",
    "ain3",        "ain4",   "ain5", "ain6",     "ain7",     "ain8", "vbi",   "impair",
    "standard",    "format", "hdmi", "mhl",      "pixel-in", "mode", "audio", "hdmi-format",
    "change-mode", "ddr",    "hdcp", "cec-peer", "cec-send"};
constexpr std::string_view board_options[]{
    "script",           "alsb", "corner",     "cable",      "edid", "full-range",
    "nack-absent-maps", "spi",  "video-port", "i2s-format", "fault"};

Arguments parse_words(Words words, const std::string& chip, std::uint64_t seed, bool whole_board) {
  const command::po::options_description options = command::run_options();
  const Arguments given(words, options);
  given.forbid({"chip"}, "the chip's name is an argument of advsim_create()");
  const auto among = [](const auto& names, const std::string& name) {
    return std::find(std::begin(names), std::end(names), name) != std::end(names);
  };
  for (const auto& option : options.options()) {
    const std::string& name = option->long_name();
    if (among(source_options, name)) continue;
    if (!among(board_options, name)) given.forbid({name}, "this is only for the advsim command");
    if (!whole_board) given.forbid({name}, "this is not a source's: give it to advsim_create()");
  }

  words.insert(words.end(), {"--chip", chip});
  if (!given.has("seed")) words.insert(words.end(), {"--seed", std::to_string(seed)});
  // Otherwise a built-in would be sought for the input, and there may be none.
  if (!given.has("script")) words.insert(words.end(), {"--script", "free-run"});
  return {words, options};
}

SourceLevels read_source_levels(const Arguments& arguments) {
  EncoderSettings encoder;
  if (arguments.has("standard")) encoder.standard = parse_tv_standard(arguments.text("standard"));
  if (arguments.has("format")) encoder.format = parse_signal_format(arguments.text("format"));
  return levels_of(encoder);
}

}  // namespace

BoardSetup BoardWords::read_board(const std::string& chip, const std::string& options) {
  const Words words = split_words(options);
  const Arguments arguments = parse_words(words, chip, seed_, true);
  BoardSetup setup = command::read_board(arguments);
  for (const Fault& fault : faults_of(setup)) {
    require_tlm_fault(fault);
  }
  if (!Arguments(words, command::run_options()).has("script")) {
    std::visit([](auto& board) { board.scripts.scripts.clear(); }, setup);
  }

  if (const auto* board = std::get_if<Adv7480Setup>(&setup)) {
    adv7480_ = board->script_options();
    if (arguments.has("edid")) adv7480_.edid = load_edid(arguments.text("edid"));
    adv7480_.full_range_rgb = arguments.has("full-range");
    adv7480_.spi = board->scripts.spi;
  }
  chip_ = command::chip_name(setup);
  part_ = arguments.part();
  seed_ = arguments.number("seed", UINT64_MAX, seed_);
  levels_ = read_source_levels(arguments);
  return setup;
}

BoardSetup BoardWords::read_sources(const std::string& options) {
  const Arguments arguments = parse_words(split_words(options), chip_, seed_, false);
  BoardSetup setup = command::read_board(arguments);
  if (const auto* board = std::get_if<Adv7480Setup>(&setup)) {
    if (board->hdmi || board->mhl || board->pixels) {
      adv7480_.lanes = board->script_options().lanes;
    } else if (!board->cec_peer) {
      throw InputError("there is no source: give --hdmi, --mhl, --pixel-in or --cec-peer");
    }
  } else if (std::get<Adv728xSetup>(setup).inputs.empty()) {
    throw InputError("there is no source: give --ain1 or the like");
  }
  levels_ = read_source_levels(arguments);
  return setup;
}

ScriptPlan BoardWords::read_script(const std::string& spec, bool alsb_high) const {
  return part_ ? plan_scripts(*part_, {spec}, alsb_high, levels_)
               : plan_adv7480_scripts({spec}, alsb_high, adv7480_);
}

}  // namespace advsim::c_api
