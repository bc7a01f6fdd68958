#pragma once

#include <string>

#include "models/base/rule_policy.hpp"
#include "testbenches/options/arguments.hpp"

namespace advsim::command {

/// From --waive and --fatal, of which the first wins. Throws InputError for one that names no
/// finding.
RulePolicy read_rule_policy(const Arguments& arguments);

}  // namespace advsim::command
