#include "advsim/stimuli/files/text/text_file.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

std::string read_whole_file(const std::string& path, const TextKind& kind) {
  const auto too_large = [&] {
    const bool in_mib = kind.largest % (1 << 20) == 0;
    return InputError(
        path, fmt::format("over {} {} is too large for {}", kind.largest >> (in_mib ? 20 : 10),
                          in_mib ? "MiB" : "KiB", kind.name));
  };
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    throw InputError(path, fmt::format("this is a folder, not {}", kind.name));
  }
  if (std::filesystem::file_size(path, error) > kind.largest && !error) throw too_large();

  // In pieces, since a pipe has no size.
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError(path, "cannot open: " + std::generic_category().message(errno));
  std::string bytes;
  std::string piece(1 << 16, '\0');
  while (file) {
    file.read(piece.data(), static_cast<std::streamsize>(piece.size()));
    bytes.append(piece, 0, static_cast<std::size_t>(file.gcount()));
    if (bytes.size() > kind.largest) throw too_large();
  }
  if (!file.eof()) throw InputError(path, "cannot read: " + std::generic_category().message(errno));
  return bytes;
}

std::string read_text_file(const std::string& path, const TextKind& kind) {
  return decode_text(read_whole_file(path, kind), path, kind);
}

}  // namespace advsim
