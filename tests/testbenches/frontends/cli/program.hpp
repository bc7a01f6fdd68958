#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "tests/support/files.hpp"

namespace advsim::test {

using Arguments = std::vector<std::string>;

Arguments operator+(Arguments first, const Arguments& second);

std::string advsim_path();
CommandResult run_advsim(const Arguments& arguments);

/// `advsim run`, with its results in a folder of its own.
class Run {
 public:
  explicit Run(const Arguments& arguments);

  std::string path(const std::string& name) const { return folder_.path("out/" + name); }
  std::string file(const std::string& name) const { return read_file(path(name)); }
  nlohmann::json report() const;
  /// The message of the finding with that id; empty if there is none.
  std::string finding(const std::string& id) const;

 private:
  TempDir folder_;

 public:
  const CommandResult result;
};

}  // namespace advsim::test
