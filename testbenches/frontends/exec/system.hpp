#pragma once

#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace advsim::command {

/// Passes on a system call's result, unless that is a failure.
template <class Result>
Result checked_call(Result result, const char* what) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), what);
  return result;
}

/// Closes a file descriptor in the end.
class Descriptor {
 public:
  explicit Descriptor(int fd) : fd_(fd) {}
  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&&) = delete;
  ~Descriptor() {
    if (fd_ >= 0) close(fd_);
  }

  int get() const { return fd_; }

 private:
  int fd_;
};

}  // namespace advsim::command
