#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace advsim::command {

/// A temporary folder that only the user can enter, for the socket and for what the preload library
/// reads.
class PrivateFolder {
 public:
  PrivateFolder();
  ~PrivateFolder();
  PrivateFolder(const PrivateFolder&) = delete;
  PrivateFolder& operator=(const PrivateFolder&) = delete;

  std::filesystem::path socket_path() const;

  /// Makes the files that `library` needs, and returns the variables that put it into a program.
  std::map<std::string, std::string> prepare(std::filesystem::path library,
                                             const std::string& chip) const;

 private:
  std::filesystem::path path_;
};

}  // namespace advsim::command
