#pragma once

#include <cstddef>

// docs/scenarios.md states these.

namespace advsim::scenario {

inline constexpr std::size_t largest_file = 1 << 20;
inline constexpr std::size_t deepest_nesting = 16;
inline constexpr std::size_t longest_value = 4096;
/// With every alias written out. A long text counts once more for each `bytes_per_value`.
inline constexpr std::size_t most_values = 50'000;
inline constexpr std::size_t bytes_per_value = 64;
inline constexpr std::size_t most_cases = 20'000;
inline constexpr std::size_t most_values_of_all_cases = 2'000'000;
/// Each adds an encoder to the board.
inline constexpr std::size_t most_standard_events = 32;

}  // namespace advsim::scenario
