#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>

#include "advsim/testbenches/frontends/exec/system.hpp"
#include "advsim/testbenches/frontends/regress/interruption.hpp"

namespace advsim::regress {

/// A copy of this process that does one thing. It outlasts neither the object nor its parent.
class Process {
 public:
  /// `work` gets a descriptor for its answer, which takes no disk, and gives the exit status.
  Process(const Interruptions& interruptions, const std::function<int(int answer)>& work);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  /// As waitpid() gives it, once the process has ended.
  std::optional<int> status();
  /// Waits for the end.
  int finish();
  void kill();
  /// Sends SIGTERM, and does not wait.
  void ask_to_end() const;

  std::string answer() const;

 private:
  void reap(int options);

  command::Descriptor answer_;
  pid_t pid_ = 0;
  std::optional<int> status_;
};

}  // namespace advsim::regress
