#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace advsim::uml {

/// An open file, closed with the object.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  Descriptor(const Descriptor&) = delete;
  ~Descriptor();

  int number() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_;
};

/// Returns a system call's result, or throws std::system_error with `what` if that is negative.
int checked(int result, const std::string& what);

/// The kernel has closed a socket.
struct Hangup {};

// These two throw Hangup.
void send_bytes(const Descriptor& socket, const void* bytes, std::size_t size);
/// Returns the files that came with the bytes.
std::vector<Descriptor> receive_bytes(const Descriptor& socket, void* bytes, std::size_t size);

/// A Unix socket that the kernel connects to once.
class Port {
 public:
  Port(const std::string& folder, const std::string& name);

  /// What to poll.
  int number() const { return connection_ ? connection_.number() : listener_.number(); }
  /// Call it when number() is readable. True if a message is there, false if that was the arrival.
  bool has_message();
  const Descriptor& connection() const { return connection_; }

 private:
  Descriptor listener_;
  Descriptor connection_;
};

}  // namespace advsim::uml
