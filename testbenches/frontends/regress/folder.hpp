#pragma once

#include <ctime>
#include <filesystem>
#include <vector>

#include "advsim/testbenches/frontends/regress/record.hpp"
#include "advsim/testbenches/monitors/coverage/coverage.hpp"
#include "advsim/testbenches/report/scratch_folder.hpp"

namespace advsim::regress {

/// A regression's folder. The last results leave it at once, and the new ones gather out of sight
/// until commit() moves them in, junit.xml last. Other people's files stay.
class Folder {
 public:
  /// Throws InputError if the folder cannot be written in, another regression is using it, or
  /// there is no room for `cases` without the loss of an input or of somebody else's file.
  Folder(const std::filesystem::path& path, const std::vector<CaseResult>& cases,
         const std::vector<std::filesystem::path>& inputs);

  /// Absolute, and this run's alone. The cases' folders count from it.
  const std::filesystem::path& staging() const { return staging_; }

  /// Takes the cases' files, and the coverage, of the finished regression in `other`.
  void adopt(const std::filesystem::path& other, const Record& record);
  /// Takes the coverage of a case that ran here.
  void adopt(const CaseResult& result);
  const Coverage& coverage() const { return coverage_; }

  /// Throws std::runtime_error if a file cannot be written.
  void commit(Record record);

 private:
  void write(const char* name, const std::string& content) const;

  std::filesystem::path path_;
  command::ScratchFolder partial_;
  std::filesystem::path staging_;
  std::time_t began_ = std::time(nullptr);
  Coverage coverage_;
};

bool is_finished(const std::filesystem::path& folder);
/// Whether it is as a regression leaves it when it is killed, or cannot write its results.
bool is_unfinished(const std::filesystem::path& folder);
/// The record of a regression that ran to its end. Throws InputError for any other folder.
Record read_finished(const std::filesystem::path& folder);

}  // namespace advsim::regress
