#include "advsim/testbenches/frontends/linux/guest.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "advsim/models/core/input_error.hpp"

namespace advsim::uml {

namespace {

constexpr std::uint64_t guest_megabytes = 256;

std::string for_shell(const std::string& text) {
  std::string quoted = "'";
  for (const char letter : text) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

std::string for_kernel(const std::string& name, const std::string& path) {
  if (path.find('"') != std::string::npos)
    throw InputError(path, "a kernel's command line cannot hold a path with a double quote");
  return fmt::format("{}=\"{}\"", name, path);
}

/// What guest/init reads.
std::string job_script(const GuestJob& job) {
  const char* path = std::getenv("PATH");
  std::string text = fmt::format(
      "kernel={}\ninput={}\nhost_path={}\nexport ADVSIM_CHIP={} ADVSIM_OUT={}\nset --",
      for_shell(job.kernel), for_shell(job.input), for_shell(path != nullptr ? path : "/usr/bin"),
      for_shell(job.chip), for_shell(job.out));
  for (const std::string& word : job.program) text += " " + for_shell(word);
  return text + "\n";
}

/// Where UML is to keep the file that is its memory. A container's /dev/shm is often too small.
std::string memory_folder(const std::string& otherwise) {
  constexpr const char* shared = "/dev/shm";
  struct statvfs status {};
  const bool suits = statvfs(shared, &status) == 0 && (status.f_flag & ST_NOEXEC) == 0 &&
                     status.f_bavail * status.f_frsize >= guest_megabytes << 20 &&
                     access(shared, W_OK) == 0;
  return suits ? shared : otherwise;
}

}  // namespace

Descriptor Guest::open_console() const {
  const std::string path = folder() + "/console";
  return Descriptor(checked(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600), path));
}

void Guest::boot(const GuestJob& job) {
  namespace fs = std::filesystem;
  const fs::path here = folder();
  console_ = open_console();
  if (!(std::ofstream(here / "job") << job_script(job) << std::flush))
    throw InputError(folder(), "cannot write here");

  // Links spare the kernel's command line, and mount's options, from what is in users' paths.
  fs::create_symlink(job.dtb, here / "board.dtb");
  fs::create_directory_symlink(fs::current_path(), here / "work");
  if (!job.out.empty()) fs::create_directory_symlink(job.out, here / "out");
  for (std::size_t index = 0; index < job.modules.size(); ++index) {
    const fs::path module = job.modules[index];
    fs::create_symlink(module,
                       here / fmt::format("module-{:03}-{}", index, module.filename().string()));
  }

  keeper_.emplace(
      std::vector<std::string>{
          job.kernel + "/linux", fmt::format("mem={}M", guest_megabytes), "dtb=board.dtb",
          "time-travel=ext:time.sock", "uml_dir=.", "root=/dev/root", "rootfstype=hostfs",
          "rootflags=/", "ro", "con=null", "con0=null,fd:1", "console=tty0", "quiet", "loglevel=1",
          "norandmaps", "suspend.pm_test_delay=0", for_kernel("init", job.kernel + "/init"),
          for_kernel("run", folder())},
      std::vector<std::string>{"TMPDIR=" + memory_folder(folder())}, folder_, open_console());
}

void Guest::relay() {
  std::array<char, 4096> bytes;
  for (ssize_t count = 0; (count = read(console_.number(), bytes.data(), bytes.size())) > 0;)
    std::fwrite(bytes.data(), 1, count, stderr);
}

void Guest::stop() {
  keeper_.reset();
  relay();
}

}  // namespace advsim::uml
