#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "advsim/testbenches/board/options/request.hpp"

namespace advsim {

/// Reads new sources and scripts for a running board, as its first ones were read. Everything
/// throws InputError, and is then unchanged.
class LaterRequests {
 public:
  explicit LaterRequests(const BoardSetup& first);

  /// For attach(). Its stimuli count their times from then. The built-in scripts suit these from
  /// now on.
  Request read_sources(std::vector<std::string> words);
  ScriptPlan read_script(const std::string& spec, bool alsb_high) const;

  std::uint64_t seed() const { return seed_; }

 private:
  Part part_;
  std::uint64_t seed_;
  SourceLevels levels_;
  Adv7480ScriptOptions builtins_;
};

}  // namespace advsim
