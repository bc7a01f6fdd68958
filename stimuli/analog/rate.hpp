#pragma once

#include <string_view>

#include "advsim/models/core/clock.hpp"

namespace advsim {

/// "27000000", "27000000.0", "27e6", "27MHz", "13.5 MHz", "40MS/s" or "14318181.818", as an exact
/// ratio. Only digits that would take the numerator to 2^40 are rounded away. Throws InputError.
Clock parse_rate(std::string_view text);

}  // namespace advsim
