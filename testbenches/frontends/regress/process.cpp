#include "advsim/testbenches/frontends/regress/process.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstdio>

namespace advsim::regress {

using command::checked_call;

Process::Process(const Interruptions& interruptions, const std::function<int(int)>& work)
    : answer_(checked_call(memfd_create("answer", MFD_CLOEXEC), "cannot start a job")) {
  std::fflush(nullptr);
  const pid_t parent = getpid();
  pid_ = checked_call(fork(), "cannot start a job");
  if (pid_ != 0) return;

  // Nothing may unwind from here, or the copy would clear up after the original.
  [&]() noexcept {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(EXIT_FAILURE);
    interruptions.release();
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    const int status = work(answer_.get());
    std::fflush(nullptr);
    _exit(status);
  }();
}

Process::~Process() { kill(); }

void Process::reap(int options) {
  int status = 0;
  if (!status_ && TEMP_FAILURE_RETRY(waitpid(pid_, &status, options)) == pid_) status_ = status;
}

std::optional<int> Process::status() {
  reap(WNOHANG);
  return status_;
}

int Process::finish() {
  reap(0);
  return status_.value_or(-1);
}

void Process::kill() {
  if (!status_) ::kill(pid_, SIGKILL);
  reap(0);
}

void Process::ask_to_end() const {
  if (!status_) ::kill(pid_, SIGTERM);
}

std::string Process::answer() const {
  std::string text;
  std::array<char, 4096> piece{};
  for (;;) {
    const ssize_t count =
        pread(answer_.get(), piece.data(), piece.size(), static_cast<off_t>(text.size()));
    if (count <= 0) return text;
    text.append(piece.data(), count);
  }
}

}  // namespace advsim::regress
