#include "advsim/testbenches/frontends/exec/child.hpp"

#include <fcntl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "advsim/testbenches/frontends/exec/program_file.hpp"

namespace advsim::command {

namespace {

/// Empty if the folder has gone, as a process's does.
std::set<int> numbers_in(const std::filesystem::path& folder) {
  std::set<int> numbers;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    numbers.insert(std::stoi(entry->path().filename()));
  }
  return numbers;
}

int block_signals(sigset_t& old_mask) {
  std::signal(SIGCHLD, SIG_DFL);  // Were it ignored, the status would be lost.
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&signals, number);
  // Blocked, it would be queued even under nohup.
  struct sigaction hangup {};
  if (sigaction(SIGHUP, nullptr, &hangup) == 0 && hangup.sa_handler == SIG_IGN)
    sigdelset(&signals, SIGHUP);
  sigprocmask(SIG_BLOCK, &signals, &old_mask);
  return checked_call(signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK), "signalfd");
}

[[noreturn]] void become(ChildSetup& setup) {
  for (const int fd : open_descriptors()) {
    if (setup.descriptors.count(fd) == 0) fcntl(fd, F_SETFD, FD_CLOEXEC);
  }
  for (const auto& [name, value] : setup.variables) setenv(name.c_str(), value.c_str(), 1);
  std::vector<char*> words;
  words.reserve(setup.words.size() + 1);
  for (std::string& word : setup.words) words.push_back(word.data());
  words.push_back(nullptr);
  execvp(setup.file.c_str(), words.data());
  const int error = errno;
  std::fprintf(stderr, "advsim: %s: %s\n", words[0],
               error == ENOENT ? "its interpreter is missing" : std::strerror(error));
  _exit(error == ENOENT ? ProgramError::not_found : ProgramError::not_runnable);
}

bool is_at_work(const std::filesystem::path& thread) {
  std::string line;
  std::getline(std::ifstream(thread / "stat"), line);
  // The state follows the name, which may hold anything.
  const std::size_t state = line.rfind(") ");
  return state != std::string::npos && (line[state + 2] == 'R' || line[state + 2] == 'D');
}

}  // namespace

std::set<int> open_descriptors() {
  std::set<int> open;
  for (const int fd : numbers_in("/proc/self/fd")) {
    if (fcntl(fd, F_GETFD) >= 0) open.insert(fd);  // The listing had one of its own.
  }
  return open;
}

CaughtSignals::CaughtSignals() : descriptor_(block_signals(old_mask_)) {}
CaughtSignals::~CaughtSignals() { unblock(); }
void CaughtSignals::unblock() const { sigprocmask(SIG_SETMASK, &old_mask_, nullptr); }

std::optional<CaughtSignals::Caught> CaughtSignals::take() {
  signalfd_siginfo info{};
  while (read(descriptor(), &info, sizeof info) > 0) {
    const auto number = static_cast<int>(info.ssi_signo);
    if (number == SIGCHLD) continue;
    latest_ = number;
    // A hang-up may go to the session's leader alone.
    return Caught{number, info.ssi_code == SI_KERNEL && number != SIGHUP};
  }
  return std::nullopt;
}

Child::Child(ChildSetup setup, CaughtSignals& signals)
    : signals_(signals), pid_(checked_call(fork(), "fork")) {
  if (pid_ != 0) return;
  signals.unblock();
  become(setup);
}

Child::~Child() {
  if (status_) return;
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

void Child::follow() {
  while (const auto caught = signals_.take()) {
    if (!caught->from_terminal) kill(pid_, caught->number);
  }
  int status = 0;
  if (checked_call(waitpid(pid_, &status, WNOHANG), "waitpid") == 0) return;
  status_ = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

bool Child::busy(const std::set<pid_t>& sleepers) const {
  for (std::vector<pid_t> waiting{pid_}; !waiting.empty();) {
    const auto threads = std::filesystem::path("/proc") / std::to_string(waiting.back()) / "task";
    waiting.pop_back();
    for (const pid_t id : numbers_in(threads)) {
      const std::filesystem::path thread = threads / std::to_string(id);
      if (sleepers.count(id) == 0 && is_at_work(thread)) return true;
      std::ifstream children(thread / "children");
      for (pid_t child = 0; children >> child;) waiting.push_back(child);
    }
  }
  return false;
}

}  // namespace advsim::command
