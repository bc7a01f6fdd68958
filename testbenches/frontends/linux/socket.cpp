#include "advsim/testbenches/frontends/linux/socket.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <system_error>

namespace advsim::uml {

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

int checked(int result, const std::string& what) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), what);
  return result;
}

void send_bytes(const Descriptor& socket, const void* bytes, std::size_t size) {
  const auto sent = TEMP_FAILURE_RETRY(send(socket.number(), bytes, size, MSG_NOSIGNAL));
  if (sent != static_cast<ssize_t>(size)) throw Hangup();
}

std::vector<Descriptor> receive_bytes(const Descriptor& socket, void* bytes, std::size_t size) {
  std::vector<Descriptor> files;
  if (size == 0) return files;
  iovec data{bytes, size};
  alignas(cmsghdr) std::array<char, CMSG_SPACE(8 * sizeof(int))> control{};
  msghdr message{};
  message.msg_iov = &data;
  message.msg_iovlen = 1;
  message.msg_control = control.data();
  message.msg_controllen = control.size();
  // The kernel writes each message at once, so none is worth blocking for.
  const auto got = recvmsg(socket.number(), &message, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
  if (got != static_cast<ssize_t>(size)) throw Hangup();

  if (cmsghdr* rights = CMSG_FIRSTHDR(&message)) {
    for (std::size_t at = 0; CMSG_LEN(at) < rights->cmsg_len; at += sizeof(int)) {
      int number = -1;
      std::memcpy(&number, CMSG_DATA(rights) + at, sizeof number);
      files.emplace_back(number);
    }
  }
  return files;
}

Port::Port(const std::string& folder, const std::string& name)
    : listener_(checked(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), "socket")) {
  // By way of /proc, since the folder's own path may be too long for a socket's address.
  const Descriptor place(checked(open(folder.c_str(), O_PATH | O_CLOEXEC), folder));
  sockaddr_un address{AF_UNIX, {}};
  fmt::format("/proc/self/fd/{}/{}", place.number(), name)
      .copy(address.sun_path, sizeof address.sun_path - 1);
  const std::string path = folder + "/" + name;
  checked(bind(listener_.number(), reinterpret_cast<sockaddr*>(&address), sizeof address), path);
  checked(listen(listener_.number(), 1), path);
}

bool Port::has_message() {
  if (connection_) return true;
  connection_ =
      Descriptor(checked(accept4(listener_.number(), nullptr, nullptr, SOCK_CLOEXEC), "accept"));
  listener_ = Descriptor();
  return false;
}

}  // namespace advsim::uml
