#pragma once

#include <cstdint>
#include <vector>

#include "advsim/testbenches/board/session/board_session.hpp"
#include "advsim/testbenches/frontends/exec/protocol.h"

namespace advsim::command {

/// One of Linux's `struct i2c_msg`.
struct LinuxMessage {
  std::uint16_t address = 0;
  std::uint16_t flags = 0;
  I2cBytes bytes;
};

/// SMBus's packet error code: CRC-8 with the polynomial 0x07.
std::uint8_t smbus_pec(const I2cBytes& bytes);

/// An open /dev/i2c-0, as Linux's i2c-dev gives it on a plain I2C adapter. Each function returns
/// what its system call does, or -errno.
class I2cDevFile {
 public:
  I2cDevFile(BoardSession& bench, int access_mode) : bench_(&bench), access_mode_(access_mode) {}

  int set_option(const ExecOption& option);
  int read(I2cBytes& bytes);
  int write(const I2cBytes& bytes);
  int rdwr(std::vector<LinuxMessage>& messages);
  int smbus(ExecSmbus& call);

 private:
  LinuxMessage message(bool is_read, I2cBytes bytes) const;
  int transfer(std::vector<LinuxMessage>& messages);
  int transfer_with_pec(std::vector<LinuxMessage>& messages);

  BoardSession* bench_;
  int access_mode_;
  std::uint16_t address_ = 0;
  bool ten_bit_ = false;
  bool pec_ = false;
};

}  // namespace advsim::command
