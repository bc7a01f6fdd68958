#pragma once

#include <string_view>
#include <vector>

namespace advsim {

/// The id of every finding, sorted.
const std::vector<std::string_view>& all_rule_ids();

}  // namespace advsim
