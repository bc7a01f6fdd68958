#include "advsim/testbenches/tools/rom/command.hpp"

#include <fmt/core.h>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/board/options/board_arguments.hpp"
#include "advsim/testbenches/tools/rom/rom.hpp"

namespace advsim::command {

int print_rom(const std::vector<std::string>& words) {
  po::options_description options(help_width);
  add_common_options(options);
  // clang-format off
  options.add_options()
      ("script", many("S"), "FILE, 'FILE#TITLE' or a built-in. Repeat it to run several, in order")
      ("alsb", one("0|1"), "the ALSB strap; by default it suits the first script")
      ("standard", one("NAME"), "of an ADV728x's source, so that the built-ins allow for a pedestal")
      ("format", one("NAME"), "of that source, so that they allow for Betacam levels")
      ("edid", one("FILE"), "for the ADV7480's built-ins to load")
      ("full-range", "have them take RGB as 0 to 255");
  // clang-format on
  const Arguments arguments(words, options);
  if (arguments.has("help")) {
    fmt::print("{}", help_text("Usage: advsim rom --chip CHIP --script S... > FILE.hex\n\n"
                               "Prints the power-up sequence and the scripts as a $readmemh file "
                               "for the RTL I2C master.\n",
                               options));
    return 0;
  }
  if (!arguments.has("script")) throw InputError("--script is missing; see --help");
  fmt::print("{}", rom_text(scripts_of(read_board(arguments))));
  return 0;
}

}  // namespace advsim::command
