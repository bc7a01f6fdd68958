#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "advsim/models/core/time.hpp"
#include "tests/support/files.hpp"

namespace advsim::test {

using Ids = std::set<std::string>;

/// A board and what its host does, in words that every front end can be given.
struct Job {
  std::string chip;
  std::string board;    ///< Options.
  std::string builtin;  ///< The first script, if any.
  std::string writes;   ///< The text of the second, if any.
  std::string length;   ///< --frames or --time.
};

/// What a front end made of a job.
struct Outcome {
  /// A line for each: id, severity, count, time and message.
  std::vector<std::string> findings;
  Ids ids;
  Ids errors;
  std::vector<bool> live;  ///< Of each frame.
  bool last_live = false;  ///< As a Harness has it.
  Ids reasons;             ///< From the front end's diagnose(), if it has one.
  Time end = 0;
  int status = 0;
  std::map<std::string, std::string> files;
};

/// Runs one job through each front end, with --track and a folder of its own.
class FrontEnds {
 public:
  explicit FrontEnds(Job job);

  Outcome run();
  Outcome regress();
  Outcome exec(const std::vector<std::string>& program = {"true"});
  Outcome c_api();
  // These keep the clock themselves.
  Outcome harness(Time end);
  Outcome dpi(Time end);

 private:
  std::string words(const std::string& name, bool host, bool length) const;
  Outcome command(const std::string& name, const std::vector<std::string>& more);

  Job job_;
  TempDir folder_;
  std::vector<std::string> scripts_;
};

}  // namespace advsim::test
