#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "advsim/stimuli/files/picture/png.hpp"
#include "tests/support/files.hpp"

namespace advsim::test {

/// A folder in which a user types commands.
class UserFolder : public TempDir {
 public:
  /// With the program as `advsim`, and as $0 for whatever must start it directly.
  CommandResult shell(const std::string& commands) const {
    return run_command({"sh", "-c", R"(cd "$1" || exit; advsim() { "$0" "$@"; }; )" + commands,
                        ADVSIM_PROGRAM, path("")});
  }

  void write_picture(const std::string& name, std::uint8_t grey = 90) const {
    write_png(path(name), 8, 8, std::vector<std::uint8_t>(192, grey));
  }

  /// What a name is now: a link and where it leads, a folder, a hash of its bytes, or nothing.
  std::string state_of(const std::string& name) const {
    namespace fs = std::filesystem;
    const fs::path file = path(name);
    if (fs::is_symlink(file)) return "link to " + fs::read_symlink(file).string();
    if (!fs::is_regular_file(file)) return fs::exists(file) ? "folder" : "nothing";
    return std::to_string(std::hash<std::string>()(read_file(file)));
  }

  /// Of everything in it, at any depth.
  std::map<std::string, std::string> states() const {
    std::map<std::string, std::string> all;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(path(""))) {
      const std::string name = entry.path().string().substr(path("").size());
      all[name] = state_of(name);
    }
    return all;
  }
};

}  // namespace advsim::test
