#pragma once

#include <utility>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/testbenches/board/options/stimuli.hpp"

namespace advsim {

/// Tells which of the things that were to be done to a board never were.
class StimulusWatch {
 public:
  void expect(Stimulus stimulus) { expected_.push_back({std::move(stimulus)}); }
  /// Each fault that strikes raises a note.
  void add(const Finding& finding);

  /// A finding for each, at the end of the run.
  std::vector<Finding> missed(Time end) const;

 private:
  struct Expected {
    Stimulus stimulus;
    bool struck = false;
  };

  std::vector<Expected> expected_;
};

}  // namespace advsim
