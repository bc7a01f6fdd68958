#pragma once

#include <istream>

#include "advsim/testbenches/report/html/markup.hpp"

namespace advsim::html {

/// An i2c.log as a table. Of a long one it has the start, the end, and the first refused transfers
/// between them. Empty for an empty log.
Markup i2c_table(std::istream& log);

}  // namespace advsim::html
