#pragma once

#include <string_view>

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/core/register_description.hpp"

namespace advsim::adv7480 {

/// The table made from registers.def, in order of map and address.
const RegisterDescription& description();

/// "IO", "HDMI" and so on.
std::string_view to_string(Map map);

}  // namespace advsim::adv7480
