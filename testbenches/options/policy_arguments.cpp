#include "testbenches/options/policy_arguments.hpp"

#include <algorithm>

#include "models/base/input_error.hpp"
#include "models/base/suggestion.hpp"
#include "testbenches/coverage/rule_ids.hpp"

namespace advsim::command {

const std::string& require_known_finding(const std::string& option, const std::string& pattern) {
  const std::string id = pattern.substr(0, pattern.find(':'));
  const RulePolicy probe = RulePolicy().make_fatal(id);
  const auto matches = [&probe](std::string_view known) {
    Finding finding = Rule{known, Severity::note}(0, {});
    return probe.apply(finding);
  };
  const std::vector<std::string_view>& ids = all_rule_ids();
  if (std::none_of(ids.begin(), ids.end(), matches))
    throw InputError(option, "no finding has the id '" + id + "'" + did_you_mean(id, ids));
  return pattern;
}

RulePolicy read_rule_policy(const Arguments& arguments) {
  RulePolicy policy;
  for (const std::string& pattern : arguments.all("fatal"))
    policy.make_fatal(require_known_finding("--fatal", pattern));
  for (const std::string& pattern : arguments.all("waive"))
    policy.waive(require_known_finding("--waive", pattern));
  return policy;
}

}  // namespace advsim::command
