#pragma once

#include <filesystem>
#include <fstream>
#include <list>
#include <stdexcept>
#include <string>
#include <vector>

#include "advsim/testbenches/report/scratch_folder.hpp"

namespace advsim {

/// A result could not be written.
struct OutputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace advsim

namespace advsim::command {

/// A folder of results that never holds a half-written file, nor a mixture of two runs. Files are
/// written in a hidden folder inside it, and move out together in commit(), the reports last.
class OutputFolder {
 public:
  /// Throws InputError if the folder cannot be made or written in, if another run is writing there,
  /// or if a file there with a result's name is one of `inputs` or is not an earlier run's.
  explicit OutputFolder(std::filesystem::path folder, const std::vector<std::string>& inputs = {});

  /// A stream that lasts as long as the folder.
  std::ostream& open(const std::string& name);
  /// Where to write `name`, for a writer that opens its own file.
  std::string partial_path(const std::string& name) const { return partial_.path() / name; }
  /// Of this run's files so far.
  std::vector<std::string> names() const { return partial_.names(); }

  /// For such a writer: check() throws the first message given.
  void fail(const std::string& message) {
    if (failure_.empty()) failure_ = message;
  }
  /// Throws OutputError if a stream has failed.
  void check() const;
  /// The same, once all that the streams were given can be read back.
  void flush();
  /// Replaces the last run's files with this one's. A signal that can wait, waits for its end.
  /// Throws OutputError, and replaces nothing, if someone else has put a file in the way since.
  void commit();

 private:
  struct Stream {
    std::string name;
    std::ofstream file;
  };

  std::filesystem::path folder_;
  ScratchFolder partial_;
  std::list<Stream> streams_;
  std::string failure_;
};

}  // namespace advsim::command
