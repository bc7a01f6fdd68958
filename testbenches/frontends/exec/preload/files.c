// The ways in which a program opens or looks for the device.

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "advsim/testbenches/frontends/exec/preload/preload.h"

enum { i2c_major = 89 };

static bool names_device(const char* path) {
  return path != NULL && (strcmp(path, "/dev/i2c-0") == 0 || strcmp(path, "/dev/i2c/0") == 0);
}

/// Another character device that anybody may read and write.
static const char* stand_in(const char* path) { return names_device(path) ? "/dev/null" : path; }

#define LIST(...) __VA_ARGS__

#define OPEN(name, parameters, arguments)                                     \
  int name(LIST parameters, int flags, ...) {                                 \
    if (names_device(path)) return open_device(flags);                        \
    va_list rest;                                                             \
    va_start(rest, flags);                                                    \
    const bool makes = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE; \
    const mode_t mode = makes ? va_arg(rest, mode_t) : 0;                     \
    va_end(rest);                                                             \
    return REAL(name)(LIST arguments, flags, mode);                           \
  }                                                                           \
  int __##name##_2(LIST parameters, int flags) {                              \
    if (names_device(path)) return open_device(flags);                        \
    return REAL(__##name##_2)(LIST arguments, flags);                         \
  }

OPEN(open, (const char* path), (path))
OPEN(open64, (const char* path), (path))
OPEN(openat, (int folder, const char* path), (folder, path))
OPEN(openat64, (int folder, const char* path), (folder, path))

// A stream reads and writes inside the C library, out of this one's reach, unless it has a cookie.

static ssize_t stream_read(void* fd, char* buffer, size_t count) {
  return read((int)(intptr_t)fd, buffer, count);
}

static ssize_t stream_write(void* fd, const char* buffer, size_t count) {
  const ssize_t written = write((int)(intptr_t)fd, buffer, count);
  return written < 0 ? 0 : written;
}

static int stream_seek(void* fd, off64_t* offset, int whence) {
  (void)fd, (void)offset, (void)whence;
  return as_libc_result(-ESPIPE);
}

static int stream_close(void* fd) { return close((int)(intptr_t)fd); }

static FILE* device_stream(int fd, const char* mode) {
  const cookie_io_functions_t functions = {stream_read, stream_write, stream_seek, stream_close};
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the cookie is the descriptor.
  FILE* stream = fopencookie((void*)(intptr_t)fd, mode, functions);
  if (stream != NULL) stream->_fileno = fd;  // For fileno(), and so for ioctl().
  return stream;
}

static FILE* open_stream(const char* path, const char* mode,
                         FILE* (*real)(const char*, const char*)) {
  // The first place in which i2cdetect -l looks.
  char adapters[128];
  if (path != NULL && strcmp(path, "/proc/bus/i2c") == 0 &&
      private_path(ADVSIM_EXEC_ADAPTERS, adapters, sizeof adapters)) {
    return real(adapters, mode);
  }
  if (!names_device(path)) return real(path, mode);
  const int one_way = mode[0] == 'r' ? O_RDONLY : O_WRONLY;
  const int fd = open_device((strchr(mode, '+') != NULL ? O_RDWR : one_way) |
                             (strchr(mode, 'e') != NULL ? O_CLOEXEC : 0));
  if (fd < 0) return NULL;
  FILE* stream = device_stream(fd, mode);
  if (stream == NULL) close(fd);
  return stream;
}

FILE* fopen(const char* path, const char* mode) { return open_stream(path, mode, REAL(fopen)); }
FILE* fopen64(const char* path, const char* mode) { return open_stream(path, mode, REAL(fopen64)); }

FILE* fdopen(int fd, const char* mode) {
  return is_device(fd) ? device_stream(fd, mode) : REAL(fdopen)(fd, mode);
}

int access(const char* path, int mode) { return REAL(access)(stand_in(path), mode); }
int eaccess(const char* path, int mode) { return REAL(eaccess)(stand_in(path), mode); }
int euidaccess(const char* path, int mode) { return REAL(euidaccess)(stand_in(path), mode); }

int faccessat(int folder, const char* path, int mode, int flags) {
  return REAL(faccessat)(folder, stand_in(path), mode, flags);
}

ssize_t getxattr(const char* path, const char* name, void* value, size_t size) {
  return REAL(getxattr)(stand_in(path), name, value, size);
}

ssize_t lgetxattr(const char* path, const char* name, void* value, size_t size) {
  return REAL(lgetxattr)(stand_in(path), name, value, size);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the lists bring their own.
#define STAT(name, parameters, arguments, ours) \
  int name parameters {                         \
    const int result = REAL(name) arguments;    \
    if (result == 0 && (ours)) {                \
      status->st_mode = S_IFCHR | 0666;         \
      status->st_rdev = makedev(i2c_major, 0);  \
    }                                           \
    return result;                              \
  }

#define STATS(suffix)                                                                            \
  STAT(stat##suffix, (const char* path, struct stat##suffix* status), (stand_in(path), status),  \
       names_device(path))                                                                       \
  STAT(lstat##suffix, (const char* path, struct stat##suffix* status), (stand_in(path), status), \
       names_device(path))                                                                       \
  STAT(fstat##suffix, (int fd, struct stat##suffix* status), (fd, status),                       \
       has_device_mode(status->st_mode) && is_device(fd))                                        \
  STAT(fstatat##suffix, (int fd, const char* path, struct stat##suffix* status, int flags),      \
       (fd, stand_in(path), status, flags),                                                      \
       names_device(path) || (has_device_mode(status->st_mode) && is_device(fd)))

STATS()
STATS(64)
// NOLINTEND(bugprone-macro-parentheses)

int statx(int fd, const char* path, int flags, unsigned mask, struct statx* status) {
  const int result = REAL(statx)(fd, stand_in(path), flags, mask, status);
  if (result == 0 && (names_device(path) || (has_device_mode(status->stx_mode) && is_device(fd)))) {
    status->stx_mode = S_IFCHR | 0666;
    status->stx_rdev_major = i2c_major;
    status->stx_rdev_minor = 0;
  }
  return result;
}
