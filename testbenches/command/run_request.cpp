#include "testbenches/command/run_request.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <initializer_list>
#include <utility>

#include "models/base/input_error.hpp"
#include "models/dsp/simd.hpp"
#include "stimuli/analog/rate.hpp"
#include "stimuli/encoder/settings_text.hpp"
#include "stimuli/encoder/standards.hpp"
#include "testbenches/command/run_options.hpp"

namespace advsim::command {

namespace {

class Arguments {
 public:
  explicit Arguments(po::variables_map values) : values_(std::move(values)) {}

  bool has(const std::string& name) const { return values_.count(name) != 0; }
  const std::string& text(const std::string& name) const { return values_[name].as<std::string>(); }
  std::vector<std::string> all(const std::string& name) const {
    return has(name) ? values_[name].as<std::vector<std::string>>() : std::vector<std::string>{};
  }

  template <class T>
  T choice(const std::string& name, std::initializer_list<std::pair<std::string_view, T>> choices,
           T otherwise) const {
    if (!has(name)) return otherwise;
    std::vector<std::string_view> names;
    for (const auto& [word, value] : choices) {
      if (word == text(name)) return value;
      names.push_back(word);
    }
    throw InputError("--" + name,
                     fmt::format("'{}' is not one of {}", text(name), fmt::join(names, ", ")));
  }

  Level level(const std::string& name, Level otherwise) const {
    return choice<Level>(name, {{"tlm", Level::tlm}, {"word", Level::word}, {"pins", Level::pins}},
                         otherwise);
  }

  template <class T>
  T number(const std::string& name, T least, T most, T otherwise) const {
    if (!has(name)) return otherwise;
    const std::string& digits = text(name);
    T value{};
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size() || value < least ||
        value > most) {
      throw InputError("--" + name, fmt::format("'{}' is not a whole number from {} to {}", digits,
                                                least, most));
    }
    return value;
  }

 private:
  po::variables_map values_;
};

Time parse_time(const std::string& option, const std::string& text) {
  constexpr Time longest = seconds(24 * 3600);
  double count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  std::string_view unit(end, text.data() + text.size() - end);
  if (!unit.empty() && unit.front() == ' ') unit.remove_prefix(1);
  Time scale = 0;
  if (unit == "s" || (unit.empty() && count == 0)) scale = seconds(1);
  if (unit == "ms") scale = milliseconds(1);
  if (unit == "us") scale = microseconds(1);
  if (unit == "ns") scale = nanoseconds(1);
  const double time = count * static_cast<double>(scale);
  if (error != std::errc() || scale == 0 || !(time >= 0 && time <= static_cast<double>(longest))) {
    throw InputError(
        option,
        fmt::format("'{}' is not a time of up to a day in s, ms, us or ns, such as 200ms", text));
  }
  return std::llround(time);
}

AnalogSourceOptions source_options(const Arguments& arguments, std::uint64_t seed) {
  AnalogSourceOptions options;
  if (arguments.has("rate")) options.rate = parse_rate(arguments.text("rate"));
  options.loop = arguments.has("loop");
  EncoderSettings& encoder = options.encoder;
  encoder.seed = seed;
  if (arguments.has("standard")) encoder.standard = parse_tv_standard(arguments.text("standard"));
  if (arguments.has("format")) encoder.format = parse_signal_format(arguments.text("format"));
  for (const std::string& list : arguments.all("impair"))
    parse_impairments(list, encoder.impairments);
  for (const std::string& list : arguments.all("vbi")) parse_vbi(list, encoder.vbi);
  return options;
}

void plug_sources(const Arguments& arguments, const AnalogSourceOptions& options,
                  BoardSetup& board) {
  bool encoded = false;
  for (int pin = 1; pin <= 8; ++pin) {
    const std::string name = fmt::format("ain{}", pin);
    if (!arguments.has(name)) continue;
    require_ain(board.part, pin);
    AnalogSource source(arguments.text(name), options);
    for (const std::string& time : arguments.all("unplug"))
      source.unplug(parse_time("--unplug", time));
    for (const std::string& time : arguments.all("plug")) source.plug(parse_time("--plug", time));
    encoded = encoded || source.encoded();
    board.plug(std::move(source), pin);
  }
  for (const std::string name : {"impair", "vbi"}) {
    if (arguments.has(name) && !encoded) {
      throw InputError(
          "--" + name,
          "only a pattern, picture or video goes through the encoder, and there is none");
    }
  }
}

BoardSetup read_board(const Arguments& arguments, Part part) {
  BoardSetup board;
  board.part = part;
  board.chip.seed = arguments.number<std::uint64_t>("seed", 0, UINT64_MAX, 1);
  board.chip.corner = arguments.choice<Corner>(
      "corner", {{"min", Corner::min}, {"typ", Corner::typ}, {"max", Corner::max}}, Corner::typ);
  const AnalogSourceOptions options = source_options(arguments, board.chip.seed);
  plug_sources(arguments, options, board);

  std::vector<std::string> scripts = arguments.all("script");
  if (scripts.empty() && board.inputs.empty()) {
    scripts = {encoder::system_for(options.encoder).scanning.lines == 525 ? "free-run-ntsc"
                                                                          : "free-run"};
  } else if (scripts.empty()) {
    scripts = {builtin_for(options.encoder.format, board.inputs[0].pins[0])};
  }
  const auto alsb = arguments.choice<std::optional<bool>>(
      "alsb", {{"0", false}, {"1", true}, {"low", false}, {"high", true}}, std::nullopt);
  board.scripts = plan_scripts(part, scripts, alsb, levels_of(options.encoder));
  return board;
}

}  // namespace

std::optional<RunRequest> read_run_request(const std::vector<std::string>& words) {
  const po::variables_map values = parse_arguments(words, run_options());
  const Arguments arguments(values);
  if (arguments.has("help")) {
    fmt::print("{}", run_help());
    return std::nullopt;
  }

  RunRequest request;
  request.board = read_board(arguments, chip_argument(values));
  request.vcd = arguments.has("vcd");
  request.quiet = arguments.has("quiet");
  const Level level = arguments.level("level", Level::tlm);
  request.analog_level = arguments.level("analog-level", level);
  request.video_level = arguments.level("video-level", level);
  // I2C's edges cost next to nothing, and are what most waveforms are opened for.
  request.i2c_level = arguments.level("i2c-level", request.vcd ? Level::pins : level);

  if (arguments.has("frames") && arguments.has("time"))
    throw InputError("give --frames or --time, not both");
  request.frames = arguments.number("frames", 0, 1'000'000, request.frames);
  if (arguments.has("time")) request.time = parse_time("--time", arguments.text("time"));
  if (!arguments.has("out") || arguments.text("out").empty())
    throw InputError("--out is missing: name a folder for the results");
  request.out = arguments.text("out");
  if (arguments.has("simd")) dsp::use_simd_target(arguments.text("simd"));
  return request;
}

}  // namespace advsim::command
