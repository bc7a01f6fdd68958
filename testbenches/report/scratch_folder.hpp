#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace advsim::command {

/// A scratch folder that one process at a time may have, on NFS too. A killed owner loses it.
class ScratchFolder {
 public:
  /// Makes it, and empties it of what a killed owner left. Throws InputError, naming the folder
  /// above it, if it cannot be made or has an owner.
  explicit ScratchFolder(std::filesystem::path path);
  /// Removes it.
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  /// Of the files in it, in order.
  std::vector<std::string> names() const;

 private:
  bool try_lock();

  std::filesystem::path path_;
  int lock_ = -1;
};

}  // namespace advsim::command
