#pragma once

#include <string_view>
#include <vector>

#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"

namespace advsim::scenario {

/// The options of `advsim run` that a scenario may give.
const std::vector<std::string_view>& setting_names();

/// What a key among those asks for, spelt as the command line takes it.
std::vector<Setting> read_settings(const Node& node);

/// As the command line takes a time.
std::string time_text(Time time);

}  // namespace advsim::scenario
