#pragma once

#include <string_view>

#include "advsim/testbenches/report/html/chroma.hpp"
#include "advsim/testbenches/report/html/markup.hpp"

namespace advsim::html {

/// With targets for colour bars at the levels of a 625-line or a 525-line system.
Markup vectorscope(const Chroma& chroma, bool is_625, bool pedestal);
Markup no_vectorscope(std::string_view reason);

}  // namespace advsim::html
