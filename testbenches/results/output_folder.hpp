#pragma once

#include <filesystem>
#include <fstream>
#include <list>
#include <string>

namespace advsim::command {

/// A folder of results that never holds a half-written file, nor a mixture of two runs. Files are
/// written in a hidden folder inside it, and move out together in commit(), report.json last.
class OutputFolder {
 public:
  /// Throws InputError if the folder cannot be made or written in.
  explicit OutputFolder(std::filesystem::path folder);
  ~OutputFolder();
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;

  /// A stream that lasts as long as the folder.
  std::ostream& open(const std::string& name);
  /// Where to write `name`, for a writer that opens its own file.
  std::string partial_path(const std::string& name) const { return partial_ / name; }

  /// Throws std::runtime_error if a stream has failed.
  void check() const;
  /// Replaces the last run's files with this one's.
  void commit();

 private:
  struct Stream {
    std::string name;
    std::ofstream file;
  };

  std::filesystem::path folder_;
  std::filesystem::path partial_;
  std::list<Stream> streams_;
};

}  // namespace advsim::command
