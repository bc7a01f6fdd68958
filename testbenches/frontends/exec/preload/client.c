#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "advsim/testbenches/frontends/exec/preload/preload.h"

static char private_folder[sizeof((struct sockaddr_un*)NULL)->sun_path];

// A copy, since the program may change its environment.
__attribute__((constructor)) static void remember_folder(void) {
  const char* path = getenv(ADVSIM_EXEC_FOLDER);
  if (path != NULL && strlen(path) < sizeof private_folder) {
    memcpy(private_folder, path, strlen(path) + 1);
  }
}

bool private_path(const char* name, char* path, size_t size) {
  if (private_folder[0] == 0) remember_folder();  // Another library's constructor is calling.
  const size_t length = strlen(private_folder);
  if (length == 0 || length + strlen(name) + 2 > size) return false;
  memcpy(path, private_folder, length + 1);
  path[length] = '/';
  memcpy(path + length + 1, name, strlen(name) + 1);
  return true;
}

int as_libc_result(int result) {
  if (result >= 0) return result;
  errno = -result;
  return -1;
}

static int move_all(int fd, const struct iovec* parts, size_t count, bool out) {
  for (size_t i = 0; i < count; ++i) {
    for (size_t done = 0; done < parts[i].iov_len;) {
      char* rest = (char*)parts[i].iov_base + done;
      const size_t size = parts[i].iov_len - done;
      const ssize_t moved = out ? send(fd, rest, size, MSG_NOSIGNAL) : recv(fd, rest, size, 0);
      if (moved > 0) {
        done += moved;
      } else if (moved == 0 || errno != EINTR) {
        return moved < 0 && errno == EFAULT ? -EFAULT : -ENODEV;
      }
    }
  }
  return 0;
}

static int converse(int fd, struct Exchange* call) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  if (!private_path(ADVSIM_EXEC_SOCKET, address.sun_path, sizeof address.sun_path)) return -ENODEV;
  while (connect(fd, (const struct sockaddr*)&address, sizeof address) != 0) {
    if (errno != EINTR) return -ENODEV;
  }
  for (size_t i = 0; i < call->sent_count; ++i) {
    call->request.size += (uint32_t)call->sent[i].iov_len;
  }
  const struct iovec request = {&call->request, sizeof call->request};
  const struct iovec reply = {&call->reply, sizeof call->reply};
  int failure = move_all(fd, &request, 1, true);
  if (failure == 0) failure = move_all(fd, call->sent, call->sent_count, true);
  if (failure == 0 && call->request.operation == exec_sleep) {
    // Unlike recv(), and like a sleep, this is never restarted after a signal.
    struct pollfd answer = {fd, POLLIN, 0};
    if (REAL(ppoll)(&answer, 1, NULL, call->mask) < 0) failure = -EINTR;
  }
  if (failure == 0) failure = move_all(fd, &reply, 1, false);
  if (failure == 0 && call->reply.size != 0) {
    failure = move_all(fd, call->received, call->received_count, false);
  }
  return failure != 0 ? failure : call->reply.result;
}

int exchange(struct Exchange* call) {
  const int before = errno;
  const int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  const int result = fd < 0 ? -errno : converse(fd, call);
  if (fd >= 0) close(fd);
  errno = before;
  return result;
}
