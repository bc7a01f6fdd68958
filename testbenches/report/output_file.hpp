#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "advsim/testbenches/report/scratch_folder.hpp"

namespace advsim::command {

/// A command's one result, which takes its name only when it is whole. A pipe or a device is
/// written to directly.
class OutputFile {
 public:
  /// Whether an earlier command wrote this file.
  using Recogniser = bool (*)(const std::filesystem::path&);

  /// Throws InputError if `path` is one of `inputs`, or holds something that is not recognised.
  OutputFile(const std::filesystem::path& path, const std::vector<std::string>& inputs,
             Recogniser is_ours);

  bool is_direct() const { return !partial_; }
  /// Where to write.
  std::string partial_path() const;
  void commit();

 private:
  void require_replaceable() const;

  std::filesystem::path path_;
  Recogniser is_ours_;
  std::optional<ScratchFolder> partial_;
};

}  // namespace advsim::command
