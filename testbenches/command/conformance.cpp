#include "testbenches/command/conformance.hpp"

#include <fmt/core.h>

#include "testbenches/command/arguments.hpp"
#include "testbenches/conformance/adv728x.hpp"

namespace advsim::command {

int check_conformance(const std::vector<std::string>& arguments) {
  po::options_description options(100);
  add_common_options(options);
  const po::variables_map values = parse_arguments(arguments, options);
  if (values.count("help") != 0) {
    fmt::print(
        "{}",
        help_text(
            "Usage: advsim conformance --chip CHIP\n\nMeasures the model, and prints each data "
            "sheet row with its figure, the measurement and the verdict.\nExits with 1 if a row "
            "fails.\n",
            options));
    return 0;
  }
  const std::vector<conformance::Row> rows = conformance::measure_adv728x({chip_argument(values)});
  fmt::print("{}", conformance::format_rows(rows));
  return conformance::count(rows, conformance::Verdict::fail) == 0 ? 0 : 1;
}

}  // namespace advsim::command
