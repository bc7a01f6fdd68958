#include "advsim/testbenches/board/options/arguments.hpp"

#include <fmt/format.h>

#include <charconv>
#include <sstream>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/suggestion.hpp"
#include "advsim/models/core/time.hpp"

namespace advsim::command {

namespace {

std::string chip_names() { return fmt::format("{}", fmt::join(part_names(), ", ")); }

}  // namespace

po::value_semantic* one(const char* name) { return po::value<std::string>()->value_name(name); }
po::value_semantic* many(const char* name) {
  return po::value<std::vector<std::string>>()->value_name(name);
}

void add_common_options(po::options_description& options) {
  options.add_options()("chip", one("CHIP"), chip_names().c_str())("help,h", "show this help");
}

std::string help_text(const std::string& usage, const po::options_description& options) {
  std::ostringstream text;
  text << usage << '\n' << options;
  return text.str();
}

Time parse_time(const std::string& option, const std::string& text) {
  const std::string name = option.substr(option.find_first_not_of('-'));
  return option == name ? read_time_text(option, text)
                        : blaming(name, text, [&] { return read_time_text(option, text); });
}

Arguments::Arguments(const std::vector<std::string>& words, const po::options_description& options,
                     const char* positional) {
  // No abbreviations: a later release could make them ambiguous.
  const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  try {
    po::command_line_parser parser(words);
    po::positional_options_description places;
    if (positional != nullptr) parser.positional(places.add(positional, -1));
    const po::parsed_options found = parser.options(options).style(style).run();
    const std::vector<std::string> stray =
        po::collect_unrecognized(found.options, po::include_positional);
    if (positional == nullptr && !stray.empty())
      throw InputError(fmt::format("'{}' follows no option; see --help", stray[0]));
    po::store(found, values_);
    for (const po::option& option : found.options) {
      if (!option.value.empty()) in_order_.emplace_back(option.string_key, option.value[0]);
    }
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names;
    for (const auto& option : options.options()) names.push_back("--" + option->long_name());
    const std::string typed = error.get_option_name();
    const std::string hint = did_you_mean(typed.substr(0, typed.find('=')), names);
    throw InputError(error.what() + (hint.empty() ? "; see --help" : hint));
  } catch (const po::error& error) {
    throw InputError(fmt::format("{}; see --help", error.what()));
  }
}

const std::string& Arguments::text(const std::string& name) const {
  if (!has(name) || values_[name].as<std::string>().empty())
    throw OptionError(name, "--" + name + " is missing; see --help");
  return values_[name].as<std::string>();
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_[name].as<std::vector<std::string>>() : std::vector<std::string>{};
}

std::uint64_t Arguments::number(const std::string& name, std::uint64_t most,
                                std::uint64_t otherwise) const {
  if (!has(name)) return otherwise;
  const std::string& digits = text(name);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size() || value > most) {
    throw OptionError(name, fmt::format("'{}' is not a whole number from 0 to {}", digits, most));
  }
  return value;
}

Part Arguments::part() const {
  if (!has("chip")) throw InputError("--chip is missing; choose " + chip_names());
  return parsed("chip", parse_part);
}

void Arguments::forbid(const std::vector<std::string>& names, const std::string& why) const {
  for (const std::string& name : names) {
    if (has(name)) throw OptionError(name, why);
  }
}

void Arguments::refuse_choice(const std::string& name,
                              const std::vector<std::string_view>& words) const {
  throw OptionError(name, fmt::format("'{}' is not one of {}{}", text(name), fmt::join(words, ", "),
                                      did_you_mean(text(name), words)));
}

}  // namespace advsim::command
