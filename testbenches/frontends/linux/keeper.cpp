#include "advsim/testbenches/frontends/linux/keeper.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

namespace advsim::uml {

namespace {

constexpr std::array<int, 4> ending_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

bool is_readable(int file, int milliseconds) {
  pollfd request{file, POLLIN, 0};
  return poll(&request, 1, milliseconds) > 0;
}

/// Leaves it unreaped, so that its number still stands for its group and for no other.
bool has_exited(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

[[noreturn]] void become_program(char** arguments, char** environment, const char* folder) {
  setsid();
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (const int signal : ending_signals) std::signal(signal, SIG_DFL);
  const rlimit no_core{0, 0};  // A panic aborts.
  setrlimit(RLIMIT_CORE, &no_core);
  if (chdir(folder) == 0) execve(arguments[0], arguments, environment);
  std::perror(arguments[0]);
  _exit(127);
}

[[noreturn]] void keep(char** arguments, char** environment, const std::string& folder,
                       int lifeline, int output) {
  // Out of reach of whatever is aimed at our parent's group or name.
  setsid();
  prctl(PR_SET_NAME, "uml-keeper");
  for (const int signal : ending_signals) std::signal(signal, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  prctl(PR_SET_CHILD_SUBREAPER, 1);

  constexpr int kept = 3;
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  dup2(lifeline, kept);
  fcntl(kept, F_SETFD, FD_CLOEXEC);
  closefrom(kept + 1);

  const pid_t program = fork();
  if (program == 0) become_program(arguments, environment, folder.c_str());
  if (program > 0) {
    while (!has_exited(program) && !is_readable(kept, 50)) {
    }
    kill(program, SIGKILL);
    kill(-program, SIGKILL);
    while (waitpid(-1, nullptr, __WALL) > 0) {
    }
  }
  std::error_code ignored;
  std::filesystem::remove_all(folder, ignored);
  _exit(0);
}

}  // namespace

PrivateFolder::PrivateFolder()
    : path_(std::filesystem::canonical(std::filesystem::temp_directory_path()) /
            "advsim-linux-XXXXXX") {
  checked(mkdtemp(path_.data()) == nullptr ? -1 : 0, path_);
}

PrivateFolder::~PrivateFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

Keeper::Keeper(std::vector<std::string> arguments, std::vector<std::string> environment,
               const PrivateFolder& folder, const Descriptor& output) {
  std::array<int, 2> ends{};
  checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()), "socketpair");
  lifeline_ = Descriptor(ends[0]);
  const Descriptor far_end(ends[1]);
  std::vector<char*> argument_list = pointers_to(arguments);
  std::vector<char*> environment_list = pointers_to(environment);
  keeper_ = checked(fork(), "fork");
  if (keeper_ == 0) {
    keep(argument_list.data(), environment_list.data(), folder.path(), far_end.number(),
         output.number());
  }
}

Keeper::~Keeper() {
  lifeline_ = Descriptor();
  TEMP_FAILURE_RETRY(waitpid(keeper_, nullptr, 0));
}

bool Keeper::ended() const { return is_readable(lifeline_.number(), 0); }

}  // namespace advsim::uml
