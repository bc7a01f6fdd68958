#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/testbenches/frontends/regress/scenario/node.hpp"

namespace advsim::scenario {

using CaseTaker = std::function<void(const Node& body, const std::string& variant)>;

/// Calls `take` for each case of the map `root`, with the last axis changing fastest. A name of the
/// matrix that is among `options` becomes a key of the body, and any stands in for its `$name`.
void expand_matrix(const Node& root, const std::vector<std::string_view>& options,
                   const CaseTaker& take);

}  // namespace advsim::scenario
