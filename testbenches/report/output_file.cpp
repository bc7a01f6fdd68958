#include "advsim/testbenches/report/output_file.hpp"

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/report/ownership.hpp"

namespace advsim::command {

namespace fs = std::filesystem;

OutputFile::OutputFile(const fs::path& path, const std::vector<std::string>& inputs,
                       Recogniser is_ours)
    : path_(path), is_ours_(is_ours) {
  if (!path.has_filename() || fs::is_directory(path))
    throw InputError(path, "is a folder: give the file's name");
  require_no_input(path, inputs);
  if (fs::exists(path) && !fs::is_regular_file(path)) return;
  // A link stays, and leads to the new file. A loop of them has thrown by now.
  while (fs::is_symlink(path_)) path_ = path_.parent_path() / fs::read_symlink(path_);
  if (!fs::is_directory(fs::absolute(path_).parent_path()))
    throw InputError(path, "cannot write: there is no such folder");
  require_replaceable();

  constexpr std::size_t longest_name = 200;
  const fs::path scratch = path_.parent_path() /
                           (".advsim-partial-" + path_.filename().string().substr(0, longest_name));
  require_no_input(scratch, inputs);
  partial_.emplace(scratch);
}

std::string OutputFile::partial_path() const {
  return partial_ ? partial_->path() / path_.filename() : path_;
}

void OutputFile::commit() {
  if (is_direct()) return;
  require_replaceable();
  fs::rename(partial_path(), path_);
}

void OutputFile::require_replaceable() const {
  if (fs::exists(path_) && !fs::is_empty(path_) && !is_ours_(path_))
    throw InputError(path_, not_ours);
}

}  // namespace advsim::command
