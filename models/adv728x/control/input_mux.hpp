#pragma once

#include <optional>

#include "advsim/models/adv728x/afe/settings.hpp"
#include "advsim/models/adv728x/registers/registers.hpp"
#include "advsim/models/common/parts/parts.hpp"

namespace advsim::adv728x {

/// The format and the pins that INSEL or the manual mux choose, before any mux is powered down.
AfeSettings select_inputs(Part part, const Registers& registers);

/// The INSEL code that takes `format` with its first signal on `ain`, if the part has one.
std::optional<int> insel_for(Part part, InputFormat format, int ain);

/// The whole of what the registers ask of the front end.
AfeSettings afe_settings(Part part, const Registers& registers, bool powered);

}  // namespace advsim::adv728x
