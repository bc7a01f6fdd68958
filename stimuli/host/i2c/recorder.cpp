#include "advsim/stimuli/host/i2c/recorder.hpp"

#include <utility>

namespace advsim {

I2cRefusal I2cRecorder::sent(std::uint8_t byte, bool ack, Outbox<I2cRecord>& records) {
  I2cRefusal refusal = I2cRefusal::data;
  if (const Time start = std::exchange(started_, never); start != never) {
    const auto address = static_cast<std::uint8_t>(byte >> 1);
    const bool is_read = (byte & 1) != 0;
    const bool goes_on = is_read && open_ && open_->address == address && !open_->write.empty() &&
                         open_->read.empty();
    if (!goes_on) {
      close(records);
      open_ = I2cRecord{start, address, {}, {}};
    }
    refusal = is_read ? I2cRefusal::read_address : I2cRefusal::write_address;
  } else if (open_) {
    open_->write.push_back(byte);
  }
  if (ack) return I2cRefusal::none;
  if (open_) open_->refused = refusal;
  close(records);
  return refusal;
}

void I2cRecorder::received(std::uint8_t byte) {
  if (open_) open_->read.push_back(byte);
}

void I2cRecorder::stop(Outbox<I2cRecord>& records) {
  started_ = never;
  close(records);
}

void I2cRecorder::stuck(Outbox<I2cRecord>& records) {
  if (open_) open_->refused = I2cRefusal::bus_stuck;
  stop(records);
}

std::vector<I2cRecord> I2cRecorder::take(const I2cAccess& access) {
  Outbox<I2cRecord> records;
  switch (access.kind) {
    case I2cAccess::Kind::select: start(access.time); [[fallthrough]];
    case I2cAccess::Kind::write: sent(access.byte, access.ack, records); break;
    case I2cAccess::Kind::read: received(access.byte); break;
    case I2cAccess::Kind::stop: stop(records); break;
  }
  return records.take_all();
}

void I2cRecorder::close(Outbox<I2cRecord>& records) {
  if (open_) records.push(std::move(*open_));
  open_.reset();
}

}  // namespace advsim
