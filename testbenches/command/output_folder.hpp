#pragma once

#include <filesystem>
#include <fstream>
#include <list>
#include <string>
#include <vector>

namespace advsim::command {

/// A folder of results that never holds a half-written file under its real name, nor a mixture of
/// two runs. Files are written as NAME.partial and take their names together, in commit().
class OutputFolder {
 public:
  /// `names` are all the files that a run can leave, the one that marks completion last.
  /// Throws InputError if the folder cannot be made or written in.
  OutputFolder(std::filesystem::path folder, std::vector<std::string> names);
  ~OutputFolder();
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;

  /// A stream that lasts as long as the folder.
  std::ostream& open(const std::string& name);
  /// Where to write `name`, for a writer that opens its own file.
  std::string partial_path(const std::string& name) const;

  /// Throws std::runtime_error if a stream has failed.
  void check() const;
  /// Replaces the last run's files with this one's.
  void commit();

 private:
  struct Stream {
    std::string name;
    std::ofstream file;
  };

  void remove_partial_files() const;

  std::filesystem::path folder_;
  std::vector<std::string> names_;
  std::list<Stream> streams_;
};

}  // namespace advsim::command
