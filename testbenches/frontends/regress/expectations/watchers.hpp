#pragma once

#include <string>

#include "advsim/testbenches/frontends/regress/expectations/circumstances.hpp"

namespace advsim::scenario {

/// Why nothing on the board could have raised a finding that `pattern` matches; empty if something
/// could.
std::string why_unwatched(const std::string& pattern, const Circumstances& circumstances,
                          const MarginLog& margins);

}  // namespace advsim::scenario
