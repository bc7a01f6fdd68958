#pragma once

#include <cstdint>

#include "advsim/models/adv728x/i2p/line_memory.hpp"

namespace advsim {

/// Writes the row between two lines of a field: LineMemory::bytes bytes. It averages along an edge
/// where one direction clearly fits, and straight down elsewhere. Every byte lies between the
/// bytes above and below it.
void interpolate_row(const LineMemory& above, const LineMemory& below, std::uint8_t* row);

}  // namespace advsim
