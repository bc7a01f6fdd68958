#include "testbenches/board/setup.hpp"

#include <utility>

#include "testbenches/board/adv728x_board.hpp"
#include "testbenches/board/adv7480_board.hpp"

namespace advsim {

std::unique_ptr<Board> make_board(BoardSetup setup) {
  if (auto* analog = std::get_if<Adv728xSetup>(&setup))
    return std::make_unique<Adv728xBoard>(std::move(*analog));
  return std::make_unique<Adv7480Board>(std::get<Adv7480Setup>(std::move(setup)));
}

}  // namespace advsim
