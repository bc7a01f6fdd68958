#include <filesystem>

#include "tests/fuzz/fuzz.hpp"
#include "tests/support/files.hpp"

namespace advsim::fuzz {

std::string scratch_file(std::string_view name, std::string_view content) {
  static const test::TempDir folder;
  std::filesystem::remove(folder.path(name));  // Writing over a file would wait for the disk.
  return folder.write(name, content);
}

}  // namespace advsim::fuzz
