#include "testbenches/options/board_arguments.hpp"

namespace advsim::command {

BoardSetup read_board(const Arguments& arguments) {
  if (const std::optional<Part> part = arguments.part())
    return read_adv728x_board(arguments, *part);
  return read_adv7480_board(arguments);
}

std::string chip_name(const BoardSetup& setup) {
  const auto* analog = std::get_if<Adv728xSetup>(&setup);
  return std::string(analog != nullptr ? part_info(analog->part).name : adv7480_name);
}

}  // namespace advsim::command
