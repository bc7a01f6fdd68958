#include "advsim/testbenches/frontends/hdl/options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "advsim/models/adv728x/afe/adc_run.hpp"
#include "advsim/models/core/analog.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/analog/rate.hpp"
#include "advsim/testbenches/board/options/run_options.hpp"
#include "advsim/testbenches/board/options/words.hpp"
#include "advsim/testbenches/frontends/hdl/adv728x_device.hpp"
#include "advsim/testbenches/frontends/hdl/adv7480_device.hpp"
#include "advsim/testbenches/frontends/hdl/checker_devices.hpp"

namespace advsim::dpi {

namespace {

namespace po = boost::program_options;
using command::Arguments;
using Words = std::vector<std::string>;

/// Those in force, in the order in which they were given.
std::vector<po::option> merge(const std::vector<std::string>& layers) {
  const po::options_description& known = command::known_options();
  std::vector<po::option> merged;
  for (const std::string& layer : layers) {
    const Words words = command::split_words(layer);
    const Arguments checked(words, known);
    for (const po::option& option : po::command_line_parser(words).options(known).run().options) {
      const auto replaced = [&](const po::option& earlier) {
        return earlier.string_key == option.string_key &&
               option_named(option.string_key).count != Option::many;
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

Clock read_ain_rate(const std::string& text) {
  const Clock rate = parse_rate(text);
  if (rate.hertz() < lowest_analog_rate || rate.hertz() > highest_analog_rate) {
    throw InputError("--rate", fmt::format("'{}' is not from {:g} to {:g} MS/s", text,
                                           lowest_analog_rate / 1e6, highest_analog_rate / 1e6));
  }
  return rate;
}

std::unique_ptr<Device> make_chip(const Arguments& arguments, Session& session) {
  // The bench is the receiver. Ours listen only to fill the files.
  Request request = read_request(FrontEnd::hdl, arguments, {false, arguments.has("out")});
  const BoardLevels& levels = request.levels;
  const bool samples_pins = arguments.has("rate") && is_adv728x(part_of(request.board));
  const Clock rate = samples_pins ? read_ain_rate(arguments.text("rate")) : adc_clock;
  session = Session(request);
  using Made = std::unique_ptr<Device>;
  return std::visit(
      ByFamily{[&](Adv728xSetup& setup) -> Made {
                 return std::make_unique<Adv728xDevice>(setup, levels.video, rate, session);
               },
               [&](Adv7480Setup& setup) -> Made {
                 return std::make_unique<Adv7480Device>(setup, levels.video, levels.audio, session);
               }},
      request.board);
}

}  // namespace

Setup read_setup(const Kind& kind, const std::vector<std::string>& layers, Session& session) {
  std::vector<po::option> options = merge(layers);
  std::unique_ptr<Device> checker = make_checker(kind);
  if (!checker) {
    const Words words = words_of(options);
    const std::string text = fmt::format("--chip {} {}", kind.name, fmt::join(words, " "));
    return {make_chip(read_arguments(FrontEnd::hdl, words, parse_part(kind.name)), session),
            text.substr(0, text.find_last_not_of(' ') + 1)};
  }

  // Its own parameter must suit it, but +advsim= comes with whatever it has for the chips.
  constexpr FrontEnd id = FrontEnd::hdl_checker;
  read_arguments(id, command::split_words(layers.at(0)));
  const auto for_chips = [](const po::option& option) {
    return !takes(id, option_named(option.string_key));
  };
  options.erase(std::remove_if(options.begin(), options.end(), for_chips), options.end());
  const Words words = words_of(options);
  const Arguments own = read_arguments(id, words);
  session = Session(read_rule_policy(id, own), own.has("strict"));
  return {std::move(checker), fmt::format("{} checker {}", kind.name, fmt::join(words, " "))};
}

}  // namespace advsim::dpi
