#include "testbenches/trackers/packet_logs.hpp"

#include <fmt/core.h>

#include <utility>

namespace advsim {

namespace {

std::vector<I2cRecord> records_ended_by(const I2cAccess& access, I2cRecorder& recorder) {
  Outbox<I2cRecord> records;
  switch (access.kind) {
    case I2cAccess::Kind::select: recorder.start(access.time); [[fallthrough]];
    case I2cAccess::Kind::write: recorder.sent(access.byte, access.ack, records); break;
    case I2cAccess::Kind::read: recorder.received(access.byte); break;
    case I2cAccess::Kind::stop: recorder.stop(records); break;
  }
  return records.take_all();
}

}  // namespace

void PacketLogs::put(const I2sRun& run) {
  for (const track::Entry& entry : track::describe(run)) write("i2s", entry);
}

void PacketLogs::put(const SpiAccess& access) {
  write("spi", {access.time, fmt::format("{} {:#04x} {:#04x}", access.is_read ? "read" : "write",
                                         access.address, access.value)});
}

void PacketLogs::put_i2c(const I2cAccess& access) {
  for (const I2cRecord& record : records_ended_by(access, i2c_))
    stream("i2c") << names_.line(record) << '\n';
}

void PacketLogs::put_ddc(const I2cAccess& access) {
  for (const I2cRecord& record : records_ended_by(access, ddc_))
    stream("ddc") << to_string(record) << '\n';
}

void PacketLogs::sense(Time now, bool cec, bool cbus) {
  if (std::exchange(cec_level_, cec) != cec) {
    if (const auto frame = cec_.edge(now, cec)) write("cec", *frame);
  }
  Outbox<Finding> faults;
  if (cbus_.deadline() <= now) {
    if (const auto packet = cbus_.finish(now, faults))
      write("cbus", {now, track::describe(*packet)});
  }
  if (std::exchange(cbus_level_, cbus) != cbus) cbus_.edge(now, cbus, faults);
  faults.drain([this](const Finding& fault) { write("cbus", {fault.time, fault.message}); });
}

std::ostream& PacketLogs::stream(std::string_view interface) {
  std::ostream*& stream = streams_[interface];
  if (stream == nullptr) stream = &open_(fmt::format("{}.trk", interface));
  return *stream;
}

void PacketLogs::write(std::string_view interface, const track::Entry& entry) {
  stream(interface) << fmt::format("{:5}.{:06} ms  {}\n", entry.time / milliseconds(1),
                                   entry.time % milliseconds(1) / nanoseconds(1), entry.value);
}

}  // namespace advsim
