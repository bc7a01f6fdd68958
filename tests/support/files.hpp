#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace advsim::test {

/// The exit status that CTest shows as skipped.
inline constexpr int skip_status = 77;

/// A folder that lasts as long as the object.
class TempDir {
 public:
  TempDir();
  ~TempDir();
  TempDir(const TempDir&) = delete;
  TempDir& operator=(const TempDir&) = delete;

  std::string path(std::string_view name) const;
  /// Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::string root_;
};

std::string read_file(const std::string& path);

/// The path of a third party's file that the project may not ship. Where it is absent the process
/// ends as skipped, so tag the test [external].
std::string external_file(std::string_view name);

struct CommandResult {
  int status = 0;      ///< 128 + the signal's number if a signal ended it.
  std::string output;  ///< Standard output, then standard error.
};

/// Runs a program from PATH, with no shell.
CommandResult run_command(const std::vector<std::string>& arguments);

}  // namespace advsim::test
