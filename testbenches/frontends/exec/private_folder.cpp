#include "advsim/testbenches/frontends/exec/private_folder.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <system_error>

#include "advsim/testbenches/frontends/exec/protocol.h"

namespace advsim::command {

namespace {

/// LD_PRELOAD has no quoting.
bool can_preload(const std::string& path) { return path.find_first_of(" :$") == std::string::npos; }

std::string ahead_of(const char* variable, const std::string& ours) {
  const char* given = std::getenv(variable);
  return given != nullptr && *given != 0 ? ours + ':' + given : ours;
}

}  // namespace

PrivateFolder::PrivateFolder() {
  constexpr std::size_t longest = 80;  // A socket's whole path has 107 characters at most.
  const char* variable = std::getenv("TMPDIR");
  std::string path = variable != nullptr ? variable : "";
  if (path.rfind('/', 0) != 0 || path.size() > longest || !can_preload(path)) path = "/tmp";
  std::string pattern = path + "/advsim-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) {
    throw std::system_error(errno, std::generic_category(), "cannot make a folder in " + path);
  }
  path_ = pattern;
}

PrivateFolder::~PrivateFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path PrivateFolder::socket_path() const { return path_ / ADVSIM_EXEC_SOCKET; }

std::map<std::string, std::string> PrivateFolder::prepare(std::filesystem::path library,
                                                          const std::string& chip) const {
  std::ofstream(path_ / ADVSIM_EXEC_ADAPTERS)
      << fmt::format("i2c-0\t{:<10}\t{:<32}\tI2C adapter\n", "i2c", "advsim " + chip);
  if (!can_preload(library)) {
    const std::filesystem::path link = path_ / library.filename();
    std::filesystem::create_symlink(library, link);
    library = link;
  }
  return {{ADVSIM_EXEC_FOLDER, path_},
          {"LD_PRELOAD", ahead_of("LD_PRELOAD", library)},
          // A program built with AddressSanitizer would otherwise refuse to start.
          {"ASAN_OPTIONS", ahead_of("ASAN_OPTIONS", "verify_asan_link_order=0")}};
}

}  // namespace advsim::command
