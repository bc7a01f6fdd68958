#pragma once

#include <sys/types.h>

#include <csignal>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "advsim/testbenches/frontends/exec/system.hpp"

namespace advsim::command {

std::set<int> open_descriptors();

/// While it lasts, the signals that would end the command come through a descriptor.
class CaughtSignals {
 public:
  struct Caught {
    int number;
    bool from_terminal;  ///< So the whole process group has had it.
  };

  CaughtSignals();
  ~CaughtSignals();
  CaughtSignals(const CaughtSignals&) = delete;
  CaughtSignals& operator=(const CaughtSignals&) = delete;

  /// Also readable when a child has ended.
  int descriptor() const { return descriptor_.get(); }
  /// The next one but SIGCHLD, without waiting.
  std::optional<Caught> take();
  /// The number of the latest that take() gave, or 0.
  int latest() const { return latest_; }
  void unblock() const;

 private:
  int latest_ = 0;
  sigset_t old_mask_{};
  Descriptor descriptor_;
};

struct ChildSetup {
  std::filesystem::path file;
  std::vector<std::string> words;
  std::map<std::string, std::string> variables;
  std::set<int> descriptors;  ///< The only ones that it inherits.
};

/// The user's program. It is killed if it is still running in the end.
class Child {
 public:
  Child(ChildSetup setup, CaughtSignals& signals);
  ~Child();
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  /// Call follow() when this is readable.
  int descriptor() const { return signals_.descriptor(); }
  /// Passes on signals, and notices its end.
  void follow();

  /// As a shell gives it.
  std::optional<int> status() const { return status_; }

  /// Whether a thread other than these is at work, in it or in a process below it.
  bool busy(const std::set<pid_t>& sleepers) const;

 private:
  CaughtSignals& signals_;
  pid_t pid_;
  std::optional<int> status_;
};

}  // namespace advsim::command
