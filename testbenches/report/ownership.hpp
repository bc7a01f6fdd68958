#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

// Which files a command may replace: those that advsim wrote, and that it is not reading.

namespace advsim::command {

/// Throws InputError if `output` is one of `inputs`, or a folder that holds one, by any link.
void require_no_input(const std::filesystem::path& output, const std::vector<std::string>& inputs);

/// Why advsim leaves a file alone, for a message that names it.
inline constexpr const char* not_ours =
    "advsim did not write this, or it has changed since, and a result would replace it: move it, "
    "or give another --out";

/// What a run wrote. Each file is known by its size and content, so the list holds for a copy of
/// the folder, and not for another file that has taken the name. It ends report.html, as a comment.
class FileList {
 public:
  /// Holds the list while the files move, and so after a kill then.
  static constexpr const char* journal_name = ".advsim-moving";

  /// Of those of `names` that a run left in `folder`, and that are still as it left them. Throws
  /// InputError if something else is in the journal's place.
  static FileList of_last_run(const std::filesystem::path& folder,
                              const std::vector<std::string>& names);

  void add(const std::filesystem::path& file);
  void add(const FileList& other);
  bool has(const std::string& name) const { return names_.count(name) != 0; }
  std::string text() const;

 private:
  std::set<std::string> names_;
  std::set<std::string> lines_;
};

}  // namespace advsim::command
