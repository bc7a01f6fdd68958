#include "advsim/testbenches/frontends/exec/program_file.hpp"

#include <link.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <fstream>
#include <optional>
#include <sstream>

namespace advsim::command {

namespace fs = std::filesystem;

namespace {

template <class T>
bool read_at(std::istream& file, std::uint64_t offset, T& value) {
  file.seekg(static_cast<std::streamoff>(offset));
  return static_cast<bool>(file.read(reinterpret_cast<char*>(&value), sizeof value));
}

/// Empty if a preload library reaches the file, as far as it shows.
std::string why_out_of_reach(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  ElfW(Ehdr) header{};
  if (!read_at(file, 0, header) || std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) return {};

  struct stat status {};
  if (stat(path.c_str(), &status) == 0 &&
      (((status.st_mode & S_ISUID) != 0 && status.st_uid != getuid()) ||
       ((status.st_mode & S_ISGID) != 0 && status.st_gid != getgid()))) {
    return "is set-user-ID or set-group-ID; run a copy that is not";
  }
  std::ifstream own_file("/proc/self/exe", std::ios::binary);
  ElfW(Ehdr) own{};
  if (read_at(own_file, 0, own) &&
      (own.e_ident[EI_CLASS] != header.e_ident[EI_CLASS] || own.e_machine != header.e_machine)) {
    return "is built for another architecture; build it for this one";
  }
  ElfW(Phdr) segment{};
  for (std::uint64_t i = 0; i < header.e_phnum; ++i) {
    // A damaged file is left for the kernel to refuse.
    if (!read_at(file, header.e_phoff + i * header.e_phentsize, segment)) return {};
    if (segment.p_type == PT_INTERP) return {};
  }
  return "is statically linked; link it dynamically, or use the C API";
}

bool is_runnable(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0;
}

/// Failing one that can be run, the first file of that name.
std::optional<fs::path> search_path(const std::string& name) {
  std::error_code ignored;
  if (name.find('/') != std::string::npos) {
    return fs::exists(name, ignored) ? std::optional<fs::path>(name) : std::nullopt;
  }
  const char* variable = std::getenv("PATH");
  std::istringstream folders(std::string(variable != nullptr ? variable : "/bin:/usr/bin") + ':');
  std::optional<fs::path> first;
  for (std::string folder; std::getline(folders, folder, ':');) {
    const fs::path path = fs::path(folder.empty() ? "." : folder) / name;
    if (is_runnable(path)) return path;
    if (!first && fs::is_regular_file(path, ignored)) first = path;
  }
  return first;
}

}  // namespace

fs::path find_program(const std::string& name) {
  const std::optional<fs::path> path = search_path(name);
  if (!path) throw ProgramError(ProgramError::not_found, name, "no such program");
  if (!is_runnable(*path)) throw ProgramError(ProgramError::not_runnable, name, "not executable");
  if (const std::string why = why_out_of_reach(*path); !why.empty()) {
    throw ProgramError(ProgramError::not_runnable, name,
                       "no preload library can give it /dev/i2c-0, because it " + why);
  }
  return *path;
}

fs::path find_preload_library() {
  const fs::path own_folder = fs::read_symlink("/proc/self/exe").parent_path();
  fs::path path;
  for (const char* libraries : {"lib", ADVSIM_BIN_TO_LIB}) {
    path = (own_folder / libraries / "advsim" / ADVSIM_PRELOAD).lexically_normal();
    if (fs::exists(path)) return path;
  }
  throw std::runtime_error(path.string() + " is missing; advsim exec needs it");
}

}  // namespace advsim::command
