#pragma once

#include <string>

#include "advsim/models/core/register_field.hpp"
#include "advsim/testbenches/frontends/regress/scenario/node.hpp"

namespace advsim::scenario {

/// The bits that FIELD, MAP.FIELD, 0xADDRESS or MAP.0xADDRESS names, in either case.
Field find_register(const Node& name, const std::string& chip);

}  // namespace advsim::scenario
