#include "advsim/testbenches/report/scratch_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "advsim/models/core/input_error.hpp"

namespace advsim::command {

namespace fs = std::filesystem;

namespace {

constexpr const char* lock_name = ".lock";

bool is_at(int descriptor, const fs::path& path) {
  struct stat opened {};
  struct stat named {};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

/// Of all but the lock.
std::error_code empty_out(const fs::path& folder) {
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;) {
    if (entry->path().filename() != lock_name) fs::remove_all(entry->path(), error);
    if (!error) entry.increment(error);
  }
  return error;
}

[[noreturn]] void refuse_folder(const fs::path& scratch, const std::string& cause) {
  throw InputError(scratch.parent_path(), "cannot be the output folder: " + cause);
}

}  // namespace

ScratchFolder::ScratchFolder(fs::path path) : path_(std::move(path)) {
  // An owner that is just leaving can take the folder or the lock away under us.
  for (int tries = 1; !try_lock(); ++tries) {
    if (tries == 10) refuse_folder(path_, "another run is writing there");
  }
  if (const std::error_code error = empty_out(path_)) {
    close(lock_);
    refuse_folder(path_, error.message());
  }
}

bool ScratchFolder::try_lock() {
  std::error_code error;
  if (!fs::is_directory(fs::symlink_status(path_, error))) unlink(path_.c_str());
  fs::create_directories(path_, error);
  if (error) refuse_folder(path_, error.message());

  const fs::path file = path_ / lock_name;
  lock_ = open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
  if (lock_ < 0) {
    if (errno == ENOENT) return false;
    error.assign(errno, std::generic_category());
    rmdir(path_.c_str());
    refuse_folder(path_, error.message());
  }
  // Some cluster file systems have no locks, and a run goes ahead there without.
  const bool taken = flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  if (!taken && is_at(lock_, file)) return true;
  close(lock_);
  return false;
}

ScratchFolder::~ScratchFolder() {
  empty_out(path_);
  unlink((path_ / lock_name).c_str());
  close(lock_);
  rmdir(path_.c_str());
}

std::vector<std::string> ScratchFolder::names() const {
  std::vector<std::string> all;
  for (const fs::directory_entry& entry : fs::directory_iterator(path_)) {
    std::string name = entry.path().filename();
    if (name.front() != '.') all.push_back(std::move(name));
  }
  std::sort(all.begin(), all.end());
  return all;
}

}  // namespace advsim::command
