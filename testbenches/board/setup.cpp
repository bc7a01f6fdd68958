#include "advsim/testbenches/board/setup.hpp"

#include <utility>

#include "advsim/testbenches/board/adv728x_board.hpp"
#include "advsim/testbenches/board/adv7480_board.hpp"

namespace advsim {

std::vector<BoardInput>* analog_inputs(BoardSetup& setup) {
  using Inputs = std::vector<BoardInput>*;
  return std::visit(ByFamily{[](Adv728xSetup& analog) -> Inputs { return &analog.inputs; },
                             [](Adv7480Setup&) -> Inputs { return nullptr; }},
                    setup);
}

std::unique_ptr<Board> make_board(BoardSetup setup) {
  using Made = std::unique_ptr<Board>;
  return std::visit(
      ByFamily{
          [](Adv728xSetup& own) -> Made { return std::make_unique<Adv728xBoard>(std::move(own)); },
          [](Adv7480Setup& own) -> Made { return std::make_unique<Adv7480Board>(std::move(own)); }},
      setup);
}

void attach(Board& board, BoardSetup setup) {
  std::visit([&board](auto& sources) { board.attach_sources(sources); }, setup);
}

}  // namespace advsim
