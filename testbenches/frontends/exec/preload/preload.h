#pragma once

// What the files of the preload library share. Everything here may run in a signal handler, in any
// thread and straight after a fork, so it takes no locks and keeps no descriptors.

#include <dlfcn.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>
#include <sys/uio.h>

#include "advsim/testbenches/frontends/exec/protocol.h"

/// The function that this library's own of that name hides.
#define REAL(name)                                             \
  __extension__({                                              \
    static void* found_;                                       \
    void* known_ = __atomic_load_n(&found_, __ATOMIC_RELAXED); \
    if (known_ == NULL) known_ = dlsym(RTLD_NEXT, #name);      \
    __atomic_store_n(&found_, known_, __ATOMIC_RELAXED);       \
    (__typeof__(&(name)))known_;                               \
  })

#pragma GCC visibility push(hidden)

struct Exchange {
  struct ExecRequest request;  ///< Its size is filled in.
  const struct iovec* sent;
  size_t sent_count;
  const struct iovec* received;  ///< Filled only on success.
  size_t received_count;
  const sigset_t* mask;  ///< For a sleep: the signal mask while it lasts, or null.
  struct ExecReply reply;
};

/// Returns the reply's result, or -ENODEV once the command has ended, -EFAULT for a bad buffer, or
/// -EINTR if a signal ends a sleep. Leaves errno alone.
int exchange(struct Exchange* call);

/// The path of a file in the command's folder. False if it does not fit, or there is no folder.
bool private_path(const char* name, char* path, size_t size);

/// Sets errno and gives -1 for a negative result.
int as_libc_result(int result);

int open_device(int flags);
/// Whether a file with this mode may be one that open_device() made; is_device() settles that.
bool has_device_mode(unsigned mode);
bool is_device(int fd);

#pragma GCC visibility pop
