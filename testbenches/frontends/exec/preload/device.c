// An open /dev/i2c-0 is an empty, sealed memory file, and the command keeps its state under the
// file's inode. So the kernel does dup, fork, exec and close. Reading or writing such a file fails,
// and only then is a descriptor looked at: other files pay nothing.

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "advsim/testbenches/frontends/exec/preload/preload.h"

enum {
  device_seals = F_SEAL_SEAL | F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_WRITE,
  device_mode = S_IFREG | S_ISVTX | 0660,
};

bool has_device_mode(unsigned mode) { return mode == device_mode; }

bool is_device(int fd) {
  const int before = errno;
  struct stat status;
  const bool ours = fcntl(fd, F_GET_SEALS) == device_seals && REAL(fstat)(fd, &status) == 0 &&
                    has_device_mode(status.st_mode);
  errno = before;
  return ours;
}

static int call_device(int fd, struct Exchange* call) {
  struct stat status;
  if (REAL(fstat)(fd, &status) != 0) return -errno;
  call->request.who = status.st_ino;
  return exchange(call);
}

int open_device(int flags) {
  if ((flags & O_DIRECTORY) != 0) return as_libc_result(-ENOTDIR);
  if ((flags & O_CREAT) != 0 && (flags & O_EXCL) != 0) return as_libc_result(-EEXIST);
  const int fd = memfd_create("i2c-0", MFD_ALLOW_SEALING | ((flags & O_CLOEXEC) ? MFD_CLOEXEC : 0));
  if (fd < 0) return -1;
  struct Exchange call = {.request = {.operation = exec_open, .value = flags & O_ACCMODE}};
  const bool marked =
      fchmod(fd, device_mode & ~S_IFMT) == 0 && fcntl(fd, F_ADD_SEALS, device_seals) == 0;
  const int result = marked ? call_device(fd, &call) : -errno;
  if (result >= 0) return fd;
  close(fd);
  return as_libc_result(result);
}

static ssize_t move_bytes(int fd, const void* buffer, size_t count, bool is_read) {
  const struct iovec bytes = {(void*)buffer, count > exec_most_bytes ? exec_most_bytes : count};
  struct Exchange call = {
      .request = {.operation = is_read ? exec_read : exec_write, .value = (int64_t)bytes.iov_len},
      .sent = &bytes,
      .sent_count = !is_read,
      .received = &bytes,
      .received_count = is_read};
  return as_libc_result(call_device(fd, &call));
}

ssize_t read(int fd, void* buffer, size_t count) {
  const ssize_t result = REAL(read)(fd, buffer, count);
  return result == 0 && is_device(fd) ? move_bytes(fd, buffer, count, true) : result;
}

ssize_t __read_chk(int fd, void* buffer, size_t count, size_t room) {
  return count <= room ? read(fd, buffer, count) : REAL(__read_chk)(fd, buffer, count, room);
}

ssize_t write(int fd, const void* buffer, size_t count) {
  const int before = errno;
  const ssize_t result = REAL(write)(fd, buffer, count);
  if (result > 0 || !is_device(fd)) return result;
  errno = before;
  return move_bytes(fd, buffer, count, false);
}

static int device_rdwr(int fd, const struct i2c_rdwr_ioctl_data* list) {
  if (list == NULL) return -EFAULT;
  if (list->msgs == NULL || list->nmsgs == 0 || list->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) {
    return -EINVAL;
  }
  struct ExecMessage messages[I2C_RDWR_IOCTL_MAX_MSGS];
  struct iovec sent[I2C_RDWR_IOCTL_MAX_MSGS + 1] = {{messages, list->nmsgs * sizeof messages[0]}};
  struct iovec received[I2C_RDWR_IOCTL_MAX_MSGS];
  struct Exchange call = {.request = {.operation = exec_rdwr, .value = list->nmsgs},
                          .sent = sent,
                          .sent_count = list->nmsgs + 1,
                          .received = received};
  for (size_t i = 0; i < list->nmsgs; ++i) {
    const struct i2c_msg* message = &list->msgs[i];
    if (message->len > exec_most_bytes) return -EINVAL;
    messages[i] = (struct ExecMessage){message->addr, message->flags, message->len};
    sent[i + 1] = (struct iovec){message->buf, message->len};
    if ((message->flags & I2C_M_RD) != 0) received[call.received_count++] = sent[i + 1];
  }
  return call_device(fd, &call);
}

static int device_smbus(int fd, const struct i2c_smbus_ioctl_data* given) {
  if (given == NULL) return -EFAULT;
  const uint32_t size = given->size;
  const bool reads = given->read_write == I2C_SMBUS_READ;
  const bool calls = size == I2C_SMBUS_PROC_CALL || size == I2C_SMBUS_BLOCK_PROC_CALL;
  // Linux touches only as much of the union as the size needs, and callers rely on that.
  size_t used = sizeof(union i2c_smbus_data);
  if (size == I2C_SMBUS_WORD_DATA || size == I2C_SMBUS_PROC_CALL) used = 2;
  if (size == I2C_SMBUS_BYTE || size == I2C_SMBUS_BYTE_DATA) used = 1;
  if (size == I2C_SMBUS_QUICK || (size == I2C_SMBUS_BYTE && !reads)) used = 0;
  if (size > I2C_SMBUS_I2C_BLOCK_DATA || given->read_write > I2C_SMBUS_READ ||
      (used != 0 && given->data == NULL)) {
    return -EINVAL;
  }

  struct ExecSmbus smbus;
  memset(&smbus, 0, sizeof smbus);
  smbus.size = size;
  smbus.read_write = given->read_write;
  smbus.command = given->command;
  if (used != 0 && (!reads || calls || size == I2C_SMBUS_I2C_BLOCK_DATA)) {
    memcpy(&smbus.data, given->data, used);
  }
  const struct iovec sent = {&smbus, sizeof smbus};
  const struct iovec received = {&smbus.data, sizeof smbus.data};
  struct Exchange call = {.request = {.operation = exec_smbus},
                          .sent = &sent,
                          .sent_count = 1,
                          .received = &received,
                          .received_count = 1};
  const int result = call_device(fd, &call);
  if (result == 0 && used != 0 && (reads || calls)) memcpy(given->data, &smbus.data, used);
  return result;
}

static int device_ioctl(int fd, unsigned request, void* argument) {
  if (request == I2C_RDWR) return device_rdwr(fd, argument);
  if (request == I2C_SMBUS) return device_smbus(fd, argument);
  if (request == I2C_FUNCS) {
    if (argument == NULL) return -EFAULT;
    *(unsigned long*)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL_ALL;
    return 0;
  }
  struct ExecOption option = {request, (uintptr_t)argument};
  const struct iovec sent = {&option, sizeof option};
  struct Exchange call = {.request = {.operation = exec_option}, .sent = &sent, .sent_count = 1};
  return call_device(fd, &call);
}

int ioctl(int fd, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  void* argument = va_arg(rest, void*);
  va_end(rest);
  const unsigned code = (unsigned)request;
  if (code >> 8 != I2C_SLAVE >> 8 || !is_device(fd)) return REAL(ioctl)(fd, request, argument);
  return as_libc_result(device_ioctl(fd, code, argument));
}
