#include "models/base/rule_policy.hpp"

#include <fnmatch.h>

#include <utility>

namespace advsim {

RulePolicy& RulePolicy::waive(std::string pattern) {
  entries_.push_back({std::move(pattern), false});
  return *this;
}

RulePolicy& RulePolicy::make_fatal(std::string pattern) {
  entries_.push_back({std::move(pattern), true});
  return *this;
}

bool RulePolicy::apply(Finding& finding) const {
  for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry) {
    const bool has_subject = entry->pattern.find(':') != std::string::npos;
    const std::string name = has_subject ? finding.id + ":" + finding.subject : finding.id;
    if (fnmatch(entry->pattern.c_str(), name.c_str(), FNM_CASEFOLD) != 0) continue;
    finding.severity = entry->fatal ? Severity::error : Severity::note;
    if (!entry->fatal) finding.message = "waived: " + finding.message;
    return entry->fatal;
  }
  return false;
}

}  // namespace advsim
