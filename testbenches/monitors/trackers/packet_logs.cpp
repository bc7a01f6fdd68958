#include "advsim/testbenches/monitors/trackers/packet_logs.hpp"

#include <fmt/core.h>

#include <utility>

namespace advsim {

void PacketLogs::put(const I2sRun& run) {
  for (const track::Entry& entry : track::describe(run)) write("i2s", entry);
}

void PacketLogs::put(const SpiAccess& access) {
  write("spi", {access.time, fmt::format("{} {:#04x} {:#04x}", access.is_read ? "read" : "write",
                                         access.address, access.value)});
}

void PacketLogs::put_i2c(const I2cAccess& access) {
  for (const I2cRecord& record : i2c_.take(access)) stream("i2c") << names_.line(record) << '\n';
}

void PacketLogs::put_ddc(const I2cAccess& access) {
  for (const I2cRecord& record : ddc_.take(access)) stream("ddc") << to_string(record) << '\n';
}

void PacketLogs::sense_cec(Time now, bool level) {
  if (std::exchange(cec_level_, level) == level) return;
  if (const auto frame = cec_.edge(now, level)) write("cec", *frame);
}

void PacketLogs::sense_cbus(Time now, bool level) {
  if (std::exchange(cbus_level_, level) == level) return;
  advance_to(now);
  cbus_.edge(now, level, cbus_faults_);
}

void PacketLogs::advance_to(Time now) {
  const auto log_faults = [this] {
    cbus_faults_.drain([this](const Finding& fault) {
      write("cbus", {fault.time, fault.message});
    });
  };
  log_faults();
  const Time end = cbus_.deadline();
  if (end > now) return;
  if (const auto packet = cbus_.finish(end, cbus_faults_))
    write("cbus", {end, track::describe(*packet)});
  log_faults();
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
