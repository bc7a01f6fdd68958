#include "testbenches/command/output_folder.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "models/base/input_error.hpp"

namespace advsim::command {

namespace fs = std::filesystem;

OutputFolder::OutputFolder(fs::path folder, std::vector<std::string> names)
    : folder_(std::move(folder)), names_(std::move(names)) {
  std::error_code error;
  fs::create_directories(folder_, error);
  if (!error && access(folder_.c_str(), W_OK | X_OK) != 0)
    error.assign(errno, std::generic_category());
  if (error) throw InputError(folder_, "cannot be the output folder: " + error.message());
  for (const std::string& name : names_) {
    if (fs::is_directory(folder_ / name))
      throw InputError(folder_ / name, "is a folder, where a result must go");
  }
  remove_partial_files();
}

OutputFolder::~OutputFolder() { remove_partial_files(); }

void OutputFolder::remove_partial_files() const {
  std::error_code ignored;
  for (const std::string& name : names_) fs::remove(partial_path(name), ignored);
}

std::string OutputFolder::partial_path(const std::string& name) const {
  return folder_ / (name + ".partial");
}

std::ostream& OutputFolder::open(const std::string& name) {
  streams_.push_back({name, std::ofstream(partial_path(name), std::ios::binary)});
  check();
  return streams_.back().file;
}

void OutputFolder::check() const {
  for (const Stream& stream : streams_) {
    if (!stream.file) {
      throw std::runtime_error(fmt::format("{}: cannot write: {}", (folder_ / stream.name).string(),
                                           std::strerror(errno)));
    }
  }
}

void OutputFolder::commit() {
  for (Stream& stream : streams_) stream.file.close();
  check();
  for (auto name = names_.rbegin(); name != names_.rend(); ++name) fs::remove(folder_ / *name);
  for (const std::string& name : names_) {
    if (fs::exists(partial_path(name))) fs::rename(partial_path(name), folder_ / name);
  }
}

}  // namespace advsim::command
