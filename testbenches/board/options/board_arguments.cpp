#include "advsim/testbenches/board/options/board_arguments.hpp"

namespace advsim::command {

BoardSetup read_board(const Arguments& arguments, HostDefaults defaults) {
  const Part part = arguments.part();
  if (is_adv728x(part)) return read_adv728x_board(arguments, part, defaults);
  return read_adv7480_board(arguments, defaults);
}

std::string chip_name(const BoardSetup& setup) { return std::string(name_of(part_of(setup))); }

}  // namespace advsim::command
