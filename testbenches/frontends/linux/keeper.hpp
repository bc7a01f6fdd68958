#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "advsim/testbenches/frontends/linux/socket.hpp"

namespace advsim::uml {

/// A folder that only the user can enter, removed with the object.
class PrivateFolder {
 public:
  PrivateFolder();
  ~PrivateFolder();
  PrivateFolder(const PrivateFolder&) = delete;
  PrivateFolder& operator=(const PrivateFolder&) = delete;

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// Runs a program in a process group of its own, under a process that outlives this one. When the
/// program ends, the object goes or this process dies, however it dies, that process kills the
/// whole group and removes the program's folder. UML's processes would survive their kernel.
class Keeper {
 public:
  /// The program works in `folder`, reads nothing and writes to `output`.
  Keeper(std::vector<std::string> arguments, std::vector<std::string> environment,
         const PrivateFolder& folder, const Descriptor& output);
  /// Returns when no process is left.
  ~Keeper();
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;

  bool ended() const;

 private:
  Descriptor lifeline_;  ///< Each end sees the other close.
  pid_t keeper_ = -1;
};

}  // namespace advsim::uml
