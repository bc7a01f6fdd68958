#include "testbenches/command/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <sstream>

#include "models/base/input_error.hpp"

namespace advsim::command {

namespace {

std::string chip_names() {
  std::vector<std::string_view> names;
  names.reserve(all_parts.size());
  for (const PartInfo& info : all_parts) names.push_back(info.name);
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace

po::variables_map parse_arguments(const std::vector<std::string>& arguments,
                                  const po::options_description& options) {
  // No abbreviations: a later release could make them ambiguous.
  const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  po::variables_map values;
  try {
    const po::parsed_options parsed =
        po::command_line_parser(arguments).options(options).style(style).run();
    const std::vector<std::string> stray =
        po::collect_unrecognized(parsed.options, po::include_positional);
    if (!stray.empty())
      throw InputError(fmt::format("'{}' follows no option; see --help", stray[0]));
    po::store(parsed, values);
  } catch (const po::error& error) {
    throw InputError(fmt::format("{}; see --help", error.what()));
  }
  return values;
}

void add_common_options(po::options_description& options) {
  options.add_options()("chip", po::value<std::string>()->value_name("CHIP"), chip_names().c_str())(
      "help,h", "show this help");
}

Part chip_argument(const po::variables_map& values) {
  if (values.count("chip") == 0) throw InputError("--chip is missing; choose " + chip_names());
  const auto& given = values["chip"].as<std::string>();
  std::string name = given;
  std::transform(name.begin(), name.end(), name.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  if (const auto part = find_part(name)) return *part;
  throw InputError(fmt::format("--chip: there is no '{}'; choose {}", given, chip_names()));
}

std::string help_text(const std::string& usage, const po::options_description& options) {
  std::ostringstream text;
  text << usage << '\n' << options;
  return text.str();
}

}  // namespace advsim::command
