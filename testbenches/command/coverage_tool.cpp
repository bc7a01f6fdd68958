#include <fmt/core.h>

#include <filesystem>

#include "models/base/input_error.hpp"
#include "testbenches/command/tools.hpp"
#include "testbenches/coverage/coverage.hpp"
#include "testbenches/options/arguments.hpp"

namespace advsim::command {

int merge_coverage(const std::vector<std::string>& words) {
  po::options_description options(help_width);
  // clang-format off
  options.add_options()
      ("holes", "also name each field and rule that nothing touched")
      ("json", "print the merged file instead")
      ("help,h", "show this");
  // clang-format on
  std::vector<std::string> flags;
  std::vector<std::filesystem::path> paths;
  for (const std::string& word : words) {
    word.rfind('-', 0) == 0 ? flags.push_back(word) : paths.push_back(word);
  }
  const Arguments arguments(flags, options);
  if (arguments.has("help")) {
    fmt::print("{}",
               help_text("Usage: advsim coverage [--holes | --json] PATH...\n\n"
                         "Merges coverage files, or those of runs' folders, and prints the totals.",
                         options));
    return 0;
  }
  if (paths.empty()) throw InputError("give a coverage file or a run's folder; see --help");
  if (arguments.has("json")) arguments.forbid({"holes"}, "give this or --json");

  Coverage merged;
  for (const std::filesystem::path& path : paths)
    merged.merge(read_coverage(is_directory(path) ? path / "coverage.json" : path));
  fmt::print("{}",
             arguments.has("json") ? to_json(merged) : summary(merged, arguments.has("holes")));
  return 0;
}

}  // namespace advsim::command
