#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace advsim {

/// The part of the file's name from its last dot, in lower case: ".png".
std::string lower_case_extension(const std::string& path);

/// A file or named pipe, open for reading. Copies share the descriptor and each has its own
/// position. A pipe can be read again only within its first 64 KiB, which is enough for a header.
class InputFile {
 public:
  /// Throws an InputError if the file is missing, unreadable, a directory or empty.
  explicit InputFile(std::string path);

  /// Gives fewer than `size` bytes only at the end, or after an error().
  std::size_t read(void* bytes, std::size_t size);
  void seek(std::int64_t position) { position_ = position; }
  std::int64_t position() const { return position_; }

  /// Nothing for a pipe.
  std::optional<std::int64_t> size() const;
  const std::string& path() const { return path_; }
  /// Why a read failed; empty if none has.
  const std::string& error() const { return error_; }

  /// Throws the InputError that says why a pipe cannot loop, if this is one.
  void require_loopable() const;

 private:
  struct Descriptor;
  std::size_t read_some(char* bytes, std::size_t size);

  std::string path_;
  std::shared_ptr<Descriptor> descriptor_;
  std::int64_t position_ = 0;
  std::string error_;
};

}  // namespace advsim
