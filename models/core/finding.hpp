#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/core/time.hpp"

namespace advsim {

enum class Severity { note, warning, error };

std::string_view to_string(Severity severity);

/// Something that a chip, a source or a checker has to say.
struct Finding {
  std::string id;  ///< Stable across releases; docs/findings.md lists them all.
  Severity severity = Severity::note;
  Time time = 0;        ///< Of the first occurrence.
  std::string message;  ///< What was measured, against what limit.
  std::string remedy;   ///< What cures it; empty if nothing needs to.
  std::string subject;  ///< Tells apart findings of one id, such as by field name.
  std::uint64_t count = 1;
};

/// A kind of finding. Each folder lists its own in a findings.hpp.
struct Rule {
  std::string_view id;
  Severity severity;

  Finding operator()(Time time, std::string message, std::string remedy = {},
                     std::string subject = {}) const;
};

/// "warning[ID] @ 12.40 ms: message", then "  fix: remedy" on a line of its own.
std::string to_string(const Finding& finding);

/// Keeps the first finding of each id and subject, and counts the repeats.
class FindingLog {
 public:
  /// True if this is the first of its kind.
  bool add(const Finding& finding);

  /// In order of time, then of id.
  const std::vector<Finding>& all() const { return findings_; }
  /// The one of the same id and subject, or null.
  const Finding* find(const Finding& like) const;
  bool has(std::string_view id) const;
  bool has(Severity severity) const;

 private:
  std::vector<Finding> findings_;
  /// By id and subject, with which the time gives the place in `findings_`.
  std::map<std::string, Time> first_times_;
};

}  // namespace advsim
