#pragma once

#include <memory>

#include "advsim/testbenches/frontends/hdl/options.hpp"

namespace advsim::dpi {

/// The passive checker behind advsim_NAME_checker.sv, whose pins it takes in the order of that
/// module's `in`. Null if `kind` names none. Throws InputError for a parameter out of range.
std::unique_ptr<Device> make_checker(const Kind& kind);

}  // namespace advsim::dpi
