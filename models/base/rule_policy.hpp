#pragma once

#include <string>
#include <vector>

#include "models/base/finding.hpp"

namespace advsim {

/// Which findings a user has waived, and which must end the simulation. A pattern is an id, in
/// which `*` stands for any text, and then optionally `:` and a subject, as in `I2C-TIMING:t5`.
/// Of several that match, the last one given wins.
class RulePolicy {
 public:
  /// The finding is still counted, as a note.
  RulePolicy& waive(std::string pattern);
  RulePolicy& make_fatal(std::string pattern);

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
