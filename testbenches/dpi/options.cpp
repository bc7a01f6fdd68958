#include "testbenches/dpi/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <typeinfo>

#include "models/afe/adc_run.hpp"
#include "models/base/analog.hpp"
#include "models/base/input_error.hpp"
#include "stimuli/analog/rate.hpp"
#include "testbenches/dpi/adv728x_device.hpp"
#include "testbenches/dpi/adv7480_device.hpp"
#include "testbenches/dpi/checker_devices.hpp"
#include "testbenches/options/board_arguments.hpp"
#include "testbenches/options/run_options.hpp"
#include "testbenches/options/words.hpp"

namespace advsim::dpi {

namespace {

namespace po = boost::program_options;
using command::Arguments;
using Words = std::vector<std::string>;

bool contains(const Words& words, const std::string& word) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool repeats(const po::option_description& option) {
  const auto* typed = dynamic_cast<const po::typed_value_base*>(option.semantic().get());
  return typed != nullptr && typed->value_type() == typeid(Words);
}

/// Those in force, in the order in which they were given.
std::vector<po::option> merge(const std::vector<std::string>& layers,
                              const po::options_description& known) {
  std::vector<po::option> merged;
  for (const std::string& layer : layers) {
    const Words words = command::split_words(layer);
    const Arguments checked(words, known);
    for (const po::option& option : po::command_line_parser(words).options(known).run().options) {
      const auto replaced = [&](const po::option& earlier) {
        return earlier.string_key == option.string_key &&
               !repeats(known.find(option.string_key, false));
      };
      merged.erase(std::remove_if(merged.begin(), merged.end(), replaced), merged.end());
      merged.push_back(option);
    }
  }
  return merged;
}

Words words_of(const std::vector<po::option>& options) {
  Words words;
  for (const po::option& option : options)
    words.insert(words.end(), option.original_tokens.begin(), option.original_tokens.end());
  return words;
}

void require_usable(const std::vector<po::option>& options, const Words& usable, const char* why) {
  for (const po::option& option : options) {
    if (!contains(usable, option.string_key)) throw InputError("--" + option.string_key, why);
  }
}

Words usable_on_a_chip() {
  Words usable{"seed",  "corner",      "rate",        "loop",  "unplug", "plug",
               "level", "video-level", "audio-level", "fault", "waive",  "fatal"};
  const Words for_the_host{"edid", "full-range", "spi", "i2s-format", "cec-peer", "cec-send"};
  for (const Words& names : {command::adv728x_option_names(), command::adv7480_option_names()}) {
    std::copy_if(names.begin(), names.end(), std::back_inserter(usable),
                 [&](const std::string& name) { return !contains(for_the_host, name); });
  }
  return usable;
}

RulePolicy policy_of(const std::vector<po::option>& options) {
  RulePolicy policy;
  for (const po::option& option : options) {
    if (option.string_key == "waive") policy.waive(option.value.at(0));
    if (option.string_key == "fatal") policy.make_fatal(option.value.at(0));
  }
  return policy;
}

Level read_level(const Arguments& arguments, const std::string& name, Level otherwise) {
  return arguments.choice<Level>(
      name, {{"tlm", Level::tlm}, {"word", Level::word}, {"pins", Level::pins}}, otherwise);
}

Clock read_ain_rate(const std::string& text) {
  const Clock rate = parse_rate(text);
  if (rate.hertz() < lowest_analog_rate || rate.hertz() > highest_analog_rate) {
    throw InputError("--rate", fmt::format("'{}' is not from {:g} to {:g} MS/s", text,
                                           lowest_analog_rate / 1e6, highest_analog_rate / 1e6));
  }
  return rate;
}

std::unique_ptr<Device> make_chip(const Arguments& arguments) {
  BoardSetup board = command::read_board(arguments);
  const Level level = read_level(arguments, "level", Level::pins);
  const Level video = read_level(arguments, "video-level", level);
  const Level audio = read_level(arguments, "audio-level", level);
  if (auto* setup = std::get_if<Adv7480Setup>(&board))
    return std::make_unique<Adv7480Device>(*setup, video, audio);
  const Clock rate = arguments.has("rate") ? read_ain_rate(arguments.text("rate")) : adc_clock;
  return std::make_unique<Adv728xDevice>(std::get<Adv728xSetup>(board), video, rate);
}

}  // namespace

Request read_request(const Kind& kind, const std::vector<std::string>& layers) {
  const po::options_description known = command::run_options();
  std::vector<po::option> options = merge(layers, known);
  Request request{make_checker(kind), policy_of(options), {}};
  if (request.device) {
    // +advsim= reaches the checkers too, with whatever it has for the chips.
    const Words mine{"waive", "fatal"};
    const auto for_chips = [&](const po::option& option) {
      return !contains(mine, option.string_key);
    };
    require_usable(merge({layers.at(0)}, known), mine, "a checker takes only --waive and --fatal");
    options.erase(std::remove_if(options.begin(), options.end(), for_chips), options.end());
    request.words = fmt::format("{} checker {}", kind.name, fmt::join(words_of(options), " "));
    return request;
  }

  require_usable(options, usable_on_a_chip(),
                 "this is for `advsim run` alone: in SystemVerilog the module names the chip, and "
                 "your bench is its host and its receiver");
  Words words = words_of(options);
  words.insert(words.begin(), {"--chip", kind.name});
  request.device = make_chip(Arguments(words, known));
  request.words = fmt::format("{}", fmt::join(words, " "));
  return request;
}

}  // namespace advsim::dpi
