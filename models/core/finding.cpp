#include "advsim/models/core/finding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

namespace advsim {

std::string_view to_string(Severity severity) {
  switch (severity) {
    case Severity::note: return "note";
    case Severity::warning: return "warning";
    case Severity::error: break;
  }
  return "error";
}

Finding Rule::operator()(Time time, std::string message, std::string remedy,
                         std::string subject) const {
  return {std::string(id),    severity,          time,
          std::move(message), std::move(remedy), std::move(subject)};
}

std::string to_string(const Finding& finding) {
  std::string text = fmt::format("{}[{}] @ {}: {}", to_string(finding.severity), finding.id,
                                 format_time(finding.time), finding.message);
  if (finding.count > 1) text += fmt::format(" ({} times)", finding.count);
  if (!finding.remedy.empty()) text += "\n  fix: " + finding.remedy;
  return text;
}

bool FindingLog::add(const Finding& finding) {
  const auto known = std::find_if(findings_.begin(), findings_.end(), [&](const Finding& other) {
    return other.id == finding.id && other.subject == finding.subject;
  });
  const bool first = known == findings_.end();
  if (first) {
    findings_.push_back(finding);
  } else if (finding.time >= known->time) {
    known->count += finding.count;
    return false;
  } else {
    const std::uint64_t count = known->count + finding.count;
    *known = finding;
    known->count = count;
  }
  std::sort(findings_.begin(), findings_.end(), [](const Finding& a, const Finding& b) {
    return std::tie(a.time, a.id, a.subject) < std::tie(b.time, b.id, b.subject);
  });
  return first;
}

bool FindingLog::has(std::string_view id) const {
  return std::any_of(findings_.begin(), findings_.end(),
                     [id](const Finding& finding) { return finding.id == id; });
}

bool FindingLog::has(Severity severity) const {
  return std::any_of(findings_.begin(), findings_.end(),
                     [severity](const Finding& finding) { return finding.severity == severity; });
}

}  // namespace advsim
