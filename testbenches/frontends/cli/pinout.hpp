#pragma once

#include <string>

#include "advsim/models/common/parts/parts.hpp"

namespace advsim {

/// The part's file in rtl_stubs/chips.
std::string systemverilog_module(Part part);

}  // namespace advsim
