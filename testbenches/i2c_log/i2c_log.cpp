#include "testbenches/i2c_log/i2c_log.hpp"

#include <fmt/format.h>

#include <cstddef>

#include "models/adv728x/description.hpp"

namespace advsim {

namespace {

using adv728x::Map;

std::string transfer_text(const I2cRecord& record) {
  const bool reads = !record.read.empty() || record.refused == I2cRefusal::read_address;
  std::string text;
  if (reads && record.write.empty()) {
    text = fmt::format("r{}@{:#04x}", record.read.size(), record.address);
  } else {
    text = fmt::format("w{}@{:#04x}", record.write.size(), record.address);
    for (const std::uint8_t byte : record.write) text += fmt::format(" {:#04x}", byte);
    if (reads) text += fmt::format(" r{}", record.read.size());
  }
  if (!record.read.empty()) text += fmt::format(" -> {:#04x}", fmt::join(record.read, " "));
  return text;
}

std::string outcome_text(const I2cRecord& record) {
  switch (record.refused) {
    case I2cRefusal::none: return "ACK";
    case I2cRefusal::write_address: return "NACK of the address";
    case I2cRefusal::read_address: return "NACK of the read address";
    case I2cRefusal::data: return fmt::format("NACK of byte {}", record.write.size());
    case I2cRefusal::bus_stuck: break;
  }
  return "bus stuck";
}

std::string register_text(Map seen_through, std::uint8_t address) {
  const Map map = adv728x::home_map(seen_through, address);
  std::string text = fmt::format("{} {:#04x}", adv728x::to_string(map), address);
  const RegisterInfo* info = adv728x::description().find_register(static_cast<int>(map), address);
  return info != nullptr ? fmt::format("{} {}", text, info->name) : text;
}

std::string access_text(Map map, std::uint8_t address, std::uint8_t value, bool is_read) {
  const std::string fields = adv728x::describe(map, address, value, is_read);
  return register_text(map, address) + (fields.empty() ? "" : ": " + fields);
}

/// Auto-increment ends at the top of a map.
std::uint8_t take_subaddress(std::uint8_t& next) { return next == 0xFF ? next : next++; }

}  // namespace

std::string to_string(const I2cRecord& record) {
  return fmt::format("{:5}.{:06} ms  {:<23}  {}", record.time / milliseconds(1),
                     record.time % milliseconds(1) / nanoseconds(1), transfer_text(record),
                     outcome_text(record));
}

std::string I2cLog::line(const I2cRecord& record) {
  const std::vector<std::string> names = follow(record);
  if (names.empty()) return to_string(record);
  return fmt::format("{}  {}", to_string(record), fmt::join(names, "; "));
}

void I2cLog::reset() {
  maps_.reset();
  subaddresses_.clear();
}

std::vector<std::string> I2cLog::follow(const I2cRecord& record) {
  const std::uint8_t device = record.address;
  if (!maps_.map_at(device)) return {};
  if (!record.write.empty()) subaddresses_[device] = record.write.front();
  if (subaddresses_.count(device) == 0) return {};

  std::uint8_t& next = subaddresses_[device];
  std::vector<std::string> names;
  // Looked up for each byte, since a burst can change the page under itself.
  const auto name = [&](std::uint8_t address, std::uint8_t value, bool is_read) {
    if (const auto map = maps_.map_at(device)) {
      names.push_back(access_text(*map, address, value, is_read));
    }
  };
  for (std::size_t i = 1; i < record.write.size(); ++i) {
    const std::uint8_t address = take_subaddress(next);
    name(address, record.write[i], false);
    const bool refused = record.refused == I2cRefusal::data && i + 1 == record.write.size();
    // A soft reset is the one refused byte that acts.
    if (!refused || address == adv728x::user::RESET.address()) {
      maps_.write(device, address, record.write[i]);
    }
  }
  for (const std::uint8_t value : record.read) name(take_subaddress(next), value, true);

  const auto map = maps_.map_at(device);
  if (map && names.empty() && !record.write.empty()) names.push_back(register_text(*map, next));
  return names;
}

}  // namespace advsim
