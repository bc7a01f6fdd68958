#include "advsim/models/core/rule_policy.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/rule_ids.hpp"
#include "advsim/models/core/suggestion.hpp"

namespace advsim {

bool matches(const std::string& pattern, const Finding& finding) {
  const bool has_subject = pattern.find(':') != std::string::npos;
  const std::string name = has_subject ? finding.id + ":" + finding.subject : finding.id;
  return fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
}

std::string complaint_about(const std::string& pattern) {
  const std::string id = pattern.substr(0, pattern.find(':'));
  const auto is_meant = [&id](std::string_view known) {
    return matches(id, Rule{known, Severity::note}(0, {}));
  };
  const std::vector<std::string_view>& ids = all_rule_ids();
  if (std::any_of(ids.begin(), ids.end(), is_meant)) return {};
  return "no finding has the id '" + id + "'" + did_you_mean(id, ids);
}

const std::string& require_known_finding(const std::string& option, const std::string& pattern) {
  const std::string complaint = complaint_about(pattern);
  if (!complaint.empty()) throw InputError(option, complaint);
  return pattern;
}

RulePolicy& RulePolicy::waive(std::string pattern) {
  entries_.push_back({std::move(pattern), false});
  return *this;
}

RulePolicy& RulePolicy::make_fatal(std::string pattern) {
  entries_.push_back({std::move(pattern), true});
  return *this;
}

bool RulePolicy::covers(const Finding& finding) const {
  return std::any_of(entries_.begin(), entries_.end(),
                     [&finding](const Entry& entry) { return matches(entry.pattern, finding); });
}

std::vector<std::string> RulePolicy::patterns() const {
  std::vector<std::string> all;
  all.reserve(entries_.size());
  for (const Entry& entry : entries_) all.push_back(entry.pattern);
  return all;
}

bool RulePolicy::apply(Finding& finding) const {
  for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry) {
    if (!matches(entry->pattern, finding)) continue;
    finding.severity = entry->fatal ? Severity::error : Severity::note;
    if (!entry->fatal) finding.message = "waived: " + finding.message;
    return entry->fatal;
  }
  return false;
}

}  // namespace advsim
