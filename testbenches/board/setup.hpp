#pragma once

#include <memory>
#include <variant>

#include "testbenches/board/adv728x_setup.hpp"
#include "testbenches/board/adv7480_setup.hpp"
#include "testbenches/board/board.hpp"

namespace advsim {

using BoardSetup = std::variant<Adv728xSetup, Adv7480Setup>;

std::unique_ptr<Board> make_board(BoardSetup setup);

}  // namespace advsim
