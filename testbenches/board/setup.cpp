#include "testbenches/board/setup.hpp"

#include <utility>

#include "models/base/input_error.hpp"
#include "testbenches/board/adv728x_board.hpp"
#include "testbenches/board/adv7480_board.hpp"

namespace advsim {

std::unique_ptr<Board> make_board(BoardSetup setup) {
  if (auto* analog = std::get_if<Adv728xSetup>(&setup))
    return std::make_unique<Adv728xBoard>(std::move(*analog));
  return std::make_unique<Adv7480Board>(std::get<Adv7480Setup>(std::move(setup)));
}

void attach(Board& board, BoardSetup setup) {
  auto* analog = dynamic_cast<Adv728xBoard*>(&board);
  if ((analog != nullptr) != std::holds_alternative<Adv728xSetup>(setup)) {
    throw InputError("these sources are for a chip of the other family");
  }
  if (analog == nullptr) {
    dynamic_cast<Adv7480Board&>(board).attach(std::get<Adv7480Setup>(std::move(setup)));
    return;
  }
  for (BoardInput& input : std::get<Adv728xSetup>(setup).inputs) analog->attach(std::move(input));
}

}  // namespace advsim
