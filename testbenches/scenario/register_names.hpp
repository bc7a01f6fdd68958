#pragma once

#include <string>

#include "models/base/register_field.hpp"
#include "testbenches/scenario/node.hpp"

namespace advsim::scenario {

/// The bits that FIELD, MAP.FIELD, 0xADDRESS or MAP.0xADDRESS names, in either case.
Field find_register(const Node& name, const std::string& chip);

}  // namespace advsim::scenario
