#pragma once

// What the preload library and the command say to each other. The two are built together, so this
// is no public format. Each connection carries one request and its reply.

#include <linux/i2c.h>
#include <stdint.h>

/// Names the private folder that holds the next two.
#define ADVSIM_EXEC_FOLDER "ADVSIM_EXEC_FOLDER"
#define ADVSIM_EXEC_SOCKET "socket"
#define ADVSIM_EXEC_ADAPTERS "adapters"

enum { exec_most_bytes = 8192 };  ///< Of one message, as in Linux.

enum ExecOperation {
  exec_now,
  exec_sleep,   ///< Until `value` ns.
  exec_open,    ///< `value` is the access mode.
  exec_option,  ///< An ioctl that takes a number: the payload is an ExecOption.
  exec_read,    ///< Of `value` bytes.
  exec_write,
  exec_rdwr,   ///< `value` ExecMessages, then each one's buffer. Those of the reads come back.
  exec_smbus,  ///< An ExecSmbus. Its data come back.
};

struct ExecRequest {
  uint32_t operation;
  uint32_t size;  ///< Of the payload that follows.
  uint64_t who;   ///< The open file's inode, or for exec_sleep the thread.
  int64_t value;
};

struct ExecReply {
  int32_t result;  ///< As a system call's: -errno on failure.
  uint32_t size;
  int64_t now;    ///< Simulated ns since power-on.
  int64_t epoch;  ///< The date of power-on, in ns.
};

struct ExecOption {
  uint64_t request;
  uint64_t argument;
};

struct ExecMessage {
  uint16_t address;
  uint16_t flags;
  uint16_t length;
};

struct ExecSmbus {
  uint32_t size;
  uint8_t read_write;
  uint8_t command;
  union i2c_smbus_data data;
};
