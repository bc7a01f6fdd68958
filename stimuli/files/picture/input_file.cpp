#include "advsim/stimuli/files/picture/input_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

constexpr std::int64_t pipe_head_size = 65'536;

std::string last_error() { return std::generic_category().message(errno); }

}  // namespace

std::string lower_case_extension(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return extension;
}

struct InputFile::Descriptor {
  Descriptor() = default;
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number >= 0) close(number);
  }

  int number = -1;
  std::optional<std::int64_t> size;
  std::string pipe_head;
  std::int64_t pipe_position = 0;
};

InputFile::InputFile(std::string path)
    : path_(std::move(path)), descriptor_(std::make_shared<Descriptor>()) {
  descriptor_->number = open(path_.c_str(), O_RDONLY | O_CLOEXEC);
  struct stat status {};
  if (descriptor_->number < 0 || fstat(descriptor_->number, &status) != 0) {
    throw InputError(path_, "cannot open: " + last_error());
  }
  if (S_ISDIR(status.st_mode)) throw InputError(path_, "is a directory, not a file");
  if (S_ISREG(status.st_mode)) descriptor_->size = status.st_size;
  char first = 0;
  if (read(&first, 1) == 0) {
    throw InputError(path_, error_.empty() ? "the file is empty" : "cannot read: " + error_);
  }
  seek(0);
}

std::optional<std::int64_t> InputFile::size() const { return descriptor_->size; }

void InputFile::require_loopable() const {
  if (!size()) throw InputError(path_, "a pipe cannot be played again: leave out --loop");
}

std::size_t InputFile::read(void* bytes, std::size_t size) {
  std::size_t done = 0;
  while (done < size) {
    const std::size_t count = read_some(static_cast<char*>(bytes) + done, size - done);
    if (count == 0) break;
    done += count;
    position_ += static_cast<std::int64_t>(count);
  }
  return done;
}

std::size_t InputFile::read_some(char* bytes, std::size_t size) {
  Descriptor& file = *descriptor_;
  if (position_ < 0) return 0;
  if (!file.size && position_ != file.pipe_position) {
    const auto from = static_cast<std::size_t>(position_);
    return from < file.pipe_head.size() ? file.pipe_head.copy(bytes, size, from) : 0;
  }
  ssize_t count = 0;
  do {
    count = file.size ? pread(file.number, bytes, size, position_)  //
                      : ::read(file.number, bytes, size);
  } while (count < 0 && errno == EINTR);
  if (count < 0) {
    error_ = last_error();
    return 0;
  }
  if (!file.size) {
    file.pipe_head.append(bytes, std::clamp<std::int64_t>(pipe_head_size - position_, 0, count));
    file.pipe_position += count;
  }
  return static_cast<std::size_t>(count);
}

}  // namespace advsim
