#pragma once

#include <string>

#include "models/base/rule_policy.hpp"
#include "testbenches/options/arguments.hpp"

namespace advsim::command {

/// Gives `pattern` back. Throws an InputError that starts with `option` if no finding matches it.
const std::string& require_known_finding(const std::string& option, const std::string& pattern);

/// From --waive and --fatal, of which the first wins. Throws InputError for one that names no
/// finding.
RulePolicy read_rule_policy(const Arguments& arguments);

}  // namespace advsim::command
