#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "advsim/stimuli/files/picture/picture.hpp"

namespace advsim {

inline constexpr std::string_view pattern_prefix = "pattern:";

/// Draws "bars", "flat:FF8000" and so on. Throws an InputError that lists the valid names.
Picture draw_pattern(std::string_view name, PictureSize size, std::int64_t frame = 0);

/// Whether the pattern depends on `frame`.
bool pattern_moves(std::string_view name);

/// A line for each pattern, for --help.
std::string pattern_help();

}  // namespace advsim
