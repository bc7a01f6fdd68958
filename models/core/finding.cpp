#include "advsim/models/core/finding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

namespace advsim {

namespace {

std::string kind_of(const Finding& finding) { return finding.id + ':' + finding.subject; }

/// Where a finding belongs, if it first came at `time`.
template <class Findings>
auto place_of(Findings& all, Time time, const Finding& finding) {
  return std::partition_point(all.begin(), all.end(), [&](const Finding& other) {
    return std::tie(other.time, other.id, other.subject) <
           std::tie(time, finding.id, finding.subject);
  });
}

}  // namespace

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
  const auto [known, first] = first_times_.try_emplace(kind_of(finding), finding.time);
  std::uint64_t earlier = 0;
  if (!first) {
    const auto place = place_of(findings_, known->second, finding);
    if (finding.time >= known->second) {
      place->count += finding.count;
      return false;
    }
    earlier = place->count;
    findings_.erase(place);
    known->second = finding.time;
  }
  findings_.insert(place_of(findings_, finding.time, finding), finding)->count += earlier;
  return first;
}

const Finding* FindingLog::find(const Finding& like) const {
  const auto known = first_times_.find(kind_of(like));
  return known == first_times_.end() ? nullptr : &*place_of(findings_, known->second, like);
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
