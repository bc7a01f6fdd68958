#pragma once

#include <memory>
#include <variant>

#include "advsim/testbenches/board/adv728x_setup.hpp"
#include "advsim/testbenches/board/adv7480_setup.hpp"
#include "advsim/testbenches/board/board.hpp"

namespace advsim {

using BoardSetup = std::variant<Adv728xSetup, Adv7480Setup>;

/// For std::visit(), with a lambda for each family.
template <class... Cases>
struct ByFamily : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
ByFamily(Cases...) -> ByFamily<Cases...>;

inline Part part_of(const BoardSetup& setup) {
  return std::visit([](const auto& any) { return any.part; }, setup);
}

inline std::uint64_t seed_of(const BoardSetup& setup) {
  return std::visit([](const auto& any) { return any.chip.seed; }, setup);
}

inline SourceStatus sources_of(const BoardSetup& setup) {
  return std::visit([](const auto& any) { return any.sources(); }, setup);
}

inline const ScriptPlan& scripts_of(const BoardSetup& setup) {
  return *std::visit([](const auto& any) { return &any.scripts; }, setup);
}

/// Null for a family that has none.
std::vector<BoardInput>* analog_inputs(BoardSetup& setup);

inline const std::vector<Fault>& faults_of(const BoardSetup& setup) {
  return *std::visit([](const auto& any) { return &any.faults; }, setup);
}

std::unique_ptr<Board> make_board(BoardSetup setup);

/// Attaches the sources of `setup`, and ignores the rest of it. They play from the board's present,
/// and times that they were given count from then. Each replaces whatever is in its way: a source
/// on one of its AIN pins, or an ADV7480's video source or CEC peer. Throws InputError for sources
/// of the other family.
void attach(Board& board, BoardSetup setup);

}  // namespace advsim
