#include "advsim/testbenches/frontends/regress/expectations/replace_files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <utility>
#include <vector>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/report/signals_held.hpp"

namespace advsim::scenario {

namespace {

/// New files under hidden names. A signal that can wait, waits until they are in place or gone.
class Drafts {
 public:
  Drafts() = default;
  ~Drafts() {
    std::error_code ignored;
    for (const auto& [draft, path] : files_) std::filesystem::remove(draft, ignored);
  }
  Drafts(const Drafts&) = delete;
  Drafts& operator=(const Drafts&) = delete;

  void add(const std::filesystem::path& path, const std::string& bytes) {
    std::filesystem::create_directories(path.parent_path());
    const std::filesystem::path draft =
        path.parent_path() / fmt::format(".advsim-{}-{}", getpid(), files_.size());
    files_.emplace_back(draft, path);
    std::ofstream file(draft, std::ios::binary);
    file << bytes;
    file.close();
    if (!file) throw InputError(path, std::string("cannot write: ") + std::strerror(errno));
    if (std::filesystem::exists(path))
      std::filesystem::permissions(draft, std::filesystem::status(path).permissions());
  }

  void put_in_place() const {
    for (const auto& [draft, path] : files_) std::filesystem::rename(draft, path);
  }

 private:
  command::SignalsHeld held_;
  std::vector<std::pair<std::filesystem::path, std::filesystem::path>> files_;
};

}  // namespace

void replace_files(const std::map<std::string, std::string>& contents) {
  try {
    Drafts drafts;
    for (const auto& [path, bytes] : contents) drafts.add(path, bytes);
    drafts.put_in_place();
  } catch (const std::filesystem::filesystem_error& error) {
    throw InputError(error.path1(), "cannot write: " + error.code().message());
  }
}

}  // namespace advsim::scenario
