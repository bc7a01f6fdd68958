#include "testbenches/command/regs.hpp"

#include <fmt/core.h>

#include "models/adv728x/listing.hpp"
#include "testbenches/command/arguments.hpp"

namespace advsim::command {

int regs(const std::vector<std::string>& arguments) {
  po::options_description options(100);
  add_common_options(options);
  options.add_options()("markdown", "print the reference page for all the parts instead");
  const po::variables_map values = parse_arguments(arguments, options);
  if (values.count("help") != 0) {
    fmt::print(
        "{}",
        help_text("Usage: advsim regs --chip CHIP\n\nLists a chip's register fields, where each is "
                  "known from, and whether it acts.\n",
                  options));
  } else if (values.count("markdown") != 0) {
    fmt::print("{}", adv728x::register_reference());
  } else {
    fmt::print("{}", adv728x::register_listing(chip_argument(values)));
  }
  return 0;
}

}  // namespace advsim::command
