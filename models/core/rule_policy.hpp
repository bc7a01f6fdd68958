#pragma once

#include <string>
#include <vector>

#include "advsim/models/core/finding.hpp"

namespace advsim {

/// A pattern is as in RulePolicy.
bool matches(const std::string& pattern, const Finding& finding);

/// Why no finding can ever match `pattern`, with the nearest id; empty if one can.
std::string complaint_about(const std::string& pattern);
/// Gives `pattern` back. Throws that complaint as an InputError that starts with `option`.
const std::string& require_known_finding(const std::string& option, const std::string& pattern);

/// Which findings a user has waived, and which must end the simulation. A pattern is an id, in
/// which `*` stands for any text, and then optionally `:` and a subject, as in `I2C-TIMING:t5`.
/// Of several that match, the last one given wins.
class RulePolicy {
 public:
  /// The finding is still counted, as a note.
  RulePolicy& waive(std::string pattern);
  RulePolicy& make_fatal(std::string pattern);

  bool covers(const Finding& finding) const;
  std::vector<std::string> patterns() const;

  /// Changes the finding's severity to suit. True if it is fatal.
  bool apply(Finding& finding) const;

 private:
  struct Entry {
    std::string pattern;
    bool fatal;
  };
  std::vector<Entry> entries_;
};

}  // namespace advsim
