#include "advsim/stimuli/hdmi/mhl/ddc_requester.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/protocols/mhl/cbus/findings.hpp"
#include "advsim/models/protocols/mhl/cbus/timing.hpp"

namespace advsim::mhl {

void DdcRequester::begin(Time now, I2cTransfer transfer) {
  transfer_ = std::move(transfer);
  message_ = 0;
  result_ = {};
  address(now);
}

void DdcRequester::address(Time now) {
  const I2cMessage& message = transfer_[message_];
  const bool same_record = message_ > 0 && message.is_read && !transfer_[message_ - 1].is_read &&
                           message.address == record_.address;
  if (!same_record) {
    if (message_ > 0) records.push(record_);
    record_ = {now, message.address, {}, {}};
  }
  begun_ = 0;
  put(true, code::sof);
  put(false, static_cast<std::uint8_t>(message.address * 2 + (message.is_read ? 1 : 0)));
  reply_by_ = now + timing::cbus::packet_gap.at(Corner::max);
}

void DdcRequester::take(Time now, const Packet& packet) {
  if (reply_by_ == never) return;
  const bool is_read = transfer_[message_].is_read;
  const bool wants_data = is_read && begun_ > 0;
  if (packet.is(code::abort)) {
    close(now);
  } else if (wants_data && !packet.control) {
    result_.read.push_back(packet.payload);
    record_.read.push_back(packet.payload);
    go_on(now);
  } else if (!wants_data && packet.is(code::ack)) {
    go_on(now);
  } else if (!wants_data && packet.is(code::nack)) {
    put(true, code::eof);
    const I2cRefusal no_device = is_read ? I2cRefusal::read_address : I2cRefusal::write_address;
    finish(begun_ > 0 ? I2cRefusal::data : no_device);
  } else {
    abort(now, error::protocol, "got a reply out of sequence");
  }
}

void DdcRequester::go_on(Time now) {
  const I2cMessage& message = transfer_[message_];
  if (begun_ < message.bytes.size()) {
    const std::uint8_t byte = message.bytes[begun_++];
    if (!message.is_read) record_.write.push_back(byte);
    put(message.is_read, message.is_read ? code::cont : byte);
    reply_by_ = now + timing::cbus::packet_gap.at(Corner::max);
  } else if (++message_ < transfer_.size()) {
    address(now);
  } else {
    put(true, code::stop);
    put(true, code::eof);
    finish(I2cRefusal::none);
  }
}

void DdcRequester::step(Time now) {
  if (reply_by_ <= now) abort(now, error::timeout, "got no reply");
}

void DdcRequester::abort(Time now, std::uint8_t error, const char* cause) {
  findings.push(rules::cbus_ddc_aborted(now, fmt::format("a DDC transfer over CBUS {}", cause)));
  last_error = error;
  put(true, code::abort);
  close(now);
}

void DdcRequester::close(Time /*now*/) {
  if (reply_by_ != never) finish(I2cRefusal::bus_stuck);
}

void DdcRequester::finish(I2cRefusal refusal) {
  reply_by_ = never;
  result_.refused = record_.refused = refusal;
  if (refusal != I2cRefusal::none) result_.message = message_;
  if (refusal == I2cRefusal::data) result_.byte = begun_ - 1;
  records.push(record_);
  results.push(result_);
}

}  // namespace advsim::mhl
