#include "advsim/testbenches/frontends/exec/i2c_dev.hpp"

#include <fcntl.h>
#include <linux/i2c-dev.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <utility>

namespace advsim::command {

namespace {

bool reads(const LinuxMessage& message) { return (message.flags & I2C_M_RD) != 0; }
bool counted(const LinuxMessage& message) { return (message.flags & I2C_M_RECV_LEN) != 0; }

/// As i2c-algo-bit has them.
int errno_of(I2cRefusal refusal) {
  switch (refusal) {
    case I2cRefusal::none: return 0;
    case I2cRefusal::write_address:
    case I2cRefusal::read_address: return ENXIO;
    case I2cRefusal::data: return EIO;
    case I2cRefusal::bus_stuck: break;
  }
  return ETIMEDOUT;
}

std::uint8_t pec_of(const std::vector<LinuxMessage>& messages) {
  I2cBytes all;
  for (const LinuxMessage& message : messages) {
    all.push_back(static_cast<std::uint8_t>(message.address << 1 | (reads(message) ? 1 : 0)));
    all.insert(all.end(), message.bytes.begin(), message.bytes.end());
  }
  return smbus_pec(all);
}

/// The bytes that carry a call's data, whichever way they go. Of a counted read, only the count.
I2cBytes data_bytes(const ExecSmbus& call, bool is_read) {
  const std::uint8_t* block = call.data.block;
  switch (call.size) {
    case I2C_SMBUS_QUICK: return {};
    case I2C_SMBUS_BYTE: return I2cBytes(is_read ? 1 : 0);
    case I2C_SMBUS_BYTE_DATA: return {call.data.byte};
    case I2C_SMBUS_WORD_DATA:
    case I2C_SMBUS_PROC_CALL:
      return {static_cast<std::uint8_t>(call.data.word),
              static_cast<std::uint8_t>(call.data.word >> 8)};
    case I2C_SMBUS_I2C_BLOCK_DATA: return {block + 1, block + 1 + block[0]};
    default: return is_read ? I2cBytes(1) : I2cBytes(block, block + 1 + block[0]);
  }
}

void store_data(const I2cBytes& bytes, ExecSmbus& call) {
  if (call.size == I2C_SMBUS_WORD_DATA || call.size == I2C_SMBUS_PROC_CALL) {
    call.data.word = static_cast<std::uint16_t>(bytes.at(1) << 8 | bytes.at(0));
  } else {
    const int skipped = call.size == I2C_SMBUS_I2C_BLOCK_DATA ? 1 : 0;
    std::copy(bytes.begin(), bytes.end(), call.data.block + skipped);
  }
}

}  // namespace

std::uint8_t smbus_pec(const I2cBytes& bytes) {
  unsigned crc = 0;
  for (const std::uint8_t byte : bytes) {
    crc ^= byte;
    for (int bit = 0; bit < 8; ++bit) crc = crc << 1 ^ ((crc & 0x80) != 0 ? 0x107 : 0);
  }
  return static_cast<std::uint8_t>(crc);
}

int I2cDevFile::set_option(const ExecOption& option) {
  switch (option.request) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
      if (option.argument > (ten_bit_ ? 0x3FFU : 0x7FU)) return -EINVAL;
      address_ = static_cast<std::uint16_t>(option.argument);
      return 0;
    case I2C_TENBIT: ten_bit_ = option.argument != 0; return 0;
    case I2C_PEC: pec_ = option.argument != 0; return 0;
    case I2C_RETRIES:
    case I2C_TIMEOUT: return option.argument > INT_MAX ? -EINVAL : 0;
    default: return -ENOTTY;
  }
}

LinuxMessage I2cDevFile::message(bool is_read, I2cBytes bytes) const {
  const int flags = (is_read ? I2C_M_RD : 0) | (ten_bit_ ? I2C_M_TEN : 0);
  return {address_, static_cast<std::uint16_t>(flags), std::move(bytes)};
}

int I2cDevFile::read(I2cBytes& bytes) {
  if (access_mode_ == O_WRONLY) return -EBADF;
  std::vector<LinuxMessage> messages{message(true, bytes)};
  if (const int error = transfer(messages)) return error;
  bytes = messages[0].bytes;
  return static_cast<int>(bytes.size());
}

int I2cDevFile::write(const I2cBytes& bytes) {
  if (access_mode_ == O_RDONLY) return -EBADF;
  std::vector<LinuxMessage> messages{message(false, bytes)};
  const int error = transfer(messages);
  return error != 0 ? error : static_cast<int>(bytes.size());
}

int I2cDevFile::rdwr(std::vector<LinuxMessage>& messages) {
  std::vector<LinuxMessage> sent = messages;
  for (LinuxMessage& one : sent) {
    if (!counted(one)) continue;
    // Its first byte says how many come besides the block.
    const std::size_t extra = one.bytes.empty() ? 0 : one.bytes[0];
    if (!reads(one) || extra == 0 || one.bytes.size() < extra + I2C_SMBUS_BLOCK_MAX) return -EINVAL;
    one.bytes.resize(extra);
  }
  if (const int error = transfer(sent)) return error;
  for (std::size_t i = 0; i < sent.size(); ++i) {
    std::copy(sent[i].bytes.begin(), sent[i].bytes.end(), messages[i].bytes.begin());
  }
  return static_cast<int>(messages.size());
}

int I2cDevFile::smbus(ExecSmbus& call) {
  const bool both = call.size == I2C_SMBUS_PROC_CALL || call.size == I2C_SMBUS_BLOCK_PROC_CALL;
  const bool takes = both || call.read_write == I2C_SMBUS_READ;
  const bool gives = both || !takes;
  if (call.size == I2C_SMBUS_I2C_BLOCK_BROKEN) {
    call.size = I2C_SMBUS_I2C_BLOCK_DATA;
    if (takes) call.data.block[0] = I2C_SMBUS_BLOCK_MAX;
  }
  const bool block = call.size == I2C_SMBUS_BLOCK_DATA || call.size == I2C_SMBUS_BLOCK_PROC_CALL;
  const bool i2c_block = call.size == I2C_SMBUS_I2C_BLOCK_DATA;
  if ((i2c_block || (block && gives)) && call.data.block[0] > I2C_SMBUS_BLOCK_MAX) return -EINVAL;

  std::vector<LinuxMessage> messages;
  const bool quick = call.size == I2C_SMBUS_QUICK;
  if (gives || (!quick && call.size != I2C_SMBUS_BYTE)) {
    I2cBytes bytes = gives ? data_bytes(call, false) : I2cBytes();
    if (!quick) bytes.insert(bytes.begin(), call.command);
    messages.push_back(message(false, bytes));
  }
  if (takes) {
    messages.push_back(message(true, data_bytes(call, true)));
    if (block) messages.back().flags |= I2C_M_RECV_LEN;
  }
  const int error = pec_ && !quick && !i2c_block ? transfer_with_pec(messages) : transfer(messages);
  if (error == 0 && takes) store_data(messages.back().bytes, call);
  return error;
}

int I2cDevFile::transfer_with_pec(std::vector<LinuxMessage>& messages) {
  LinuxMessage& last = messages.back();
  last.bytes.push_back(pec_of(messages));
  if (const int error = transfer(messages)) return error;
  if (!reads(last)) return 0;
  const std::uint8_t received = last.bytes.back();
  last.bytes.pop_back();
  return received == pec_of(messages) ? 0 : -EBADMSG;
}

int I2cDevFile::transfer(std::vector<LinuxMessage>& messages) {
  constexpr int supported = I2C_M_RD | I2C_M_RECV_LEN | I2C_M_DMA_SAFE;
  for (const LinuxMessage& one : messages) {
    // As on the many adapters that have no 10-bit addresses, protocol mangling or empty reads.
    if ((one.flags & ~supported) != 0 || (reads(one) && one.bytes.empty())) return -EOPNOTSUPP;
  }

  I2cTransfer planned;
  int error = 0;
  for (auto one = messages.begin(); one != messages.end() && error == 0; ++one) {
    planned.push_back({static_cast<std::uint8_t>(one->address & 0x7F), reads(*one), one->bytes});
    if (!counted(*one)) continue;
    // The master wants each length beforehand, so a copy of the board finds out this one.
    planned.back().bytes.resize(1);
    const I2cResult trial = bench_->board().clone()->transfer(planned);
    if (!trial.ack()) break;
    const std::size_t count = trial.read.back();
    if (count == 0 || count > I2C_SMBUS_BLOCK_MAX) {
      error = -EPROTO;
    } else {
      one->bytes.resize(one->bytes.size() + count);
      planned.back().bytes = one->bytes;
    }
  }

  const I2cResult result = bench_->transfer(planned);
  if (!result.ack()) return -errno_of(result.refused);
  if (error != 0) return error;
  auto next = result.read.begin();
  for (LinuxMessage& one : messages) {
    if (!reads(one)) continue;
    for (std::uint8_t& byte : one.bytes) byte = *next++;
  }
  return 0;
}

}  // namespace advsim::command
