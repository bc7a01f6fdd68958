#include "advsim/testbenches/monitors/i2c_log/i2c_log.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <utility>

namespace advsim {

namespace {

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

/// The names of the registers that one transfer reaches.
class RegisterNames {
 public:
  explicit RegisterNames(const RegisterDescription& description) : description_(description) {}

  std::string title(int map, std::uint8_t address) const {
    const std::string text = fmt::format("{} {:#04x}", description_.map_names().at(map), address);
    const RegisterInfo* info = description_.find_register(map, address);
    return info != nullptr ? fmt::format("{} {}", text, info->name) : text;
  }

  void add(int map, std::uint8_t address, std::uint8_t value, bool is_read) {
    // The line has the bytes already, so a run in one array, such as an EDID, is named once.
    const FieldInfo* array = array_at(map, address);
    if (std::exchange(array_, array) == array && array != nullptr) return;
    const std::string fields =
        array != nullptr ? "" : description_.describe(map, address, value, is_read);
    names_.push_back(title(map, address) + (fields.empty() ? "" : ": " + fields));
  }

  const std::vector<std::string>& all() const { return names_; }

 private:
  const FieldInfo* array_at(int map, std::uint8_t address) const {
    for (const FieldInfo& field : description_.fields()) {
      if (field.array_bytes != 0 && field.mask_in(map, address) != 0) return &field;
    }
    return nullptr;
  }

  const RegisterDescription& description_;
  const FieldInfo* array_ = nullptr;
  std::vector<std::string> names_;
};

}  // namespace

std::string to_string(const I2cRecord& record) {
  return fmt::format("{:5}.{:06} ms  {:<23}  {}", record.time / milliseconds(1),
                     record.time % milliseconds(1) / nanoseconds(1), transfer_text(record),
                     outcome_text(record));
}

I2cLog::I2cLog(Part part, bool alsb_high)
    : follower_(is_adv728x(part) ? Follower(Adv728xFollower(part, alsb_high))
                                 : Follower(Adv7480Follower(alsb_high))) {}

std::string I2cLog::line(const I2cRecord& record) {
  const std::vector<std::string> names = follow(record);
  if (names.empty()) return to_string(record);
  return fmt::format("{}  {}", to_string(record), fmt::join(names, "; "));
}

void I2cLog::reset() {
  maps().reset();
  subaddresses_.clear();
}

MapFollower& I2cLog::maps() {
  return std::visit([](MapFollower& follower) -> MapFollower& { return follower; }, follower_);
}

std::vector<std::string> I2cLog::follow(const I2cRecord& record) {
  MapFollower& chip = maps();
  const std::uint8_t device = record.address;
  if (!chip.map_of(device, 0)) return {};
  if (!record.write.empty()) subaddresses_[device] = record.write.front();
  if (subaddresses_.count(device) == 0) return {};

  std::uint8_t& next = subaddresses_[device];
  RegisterNames names(chip.description());
  // Looked up for each byte, since a burst can change the page under itself.
  const auto name_next = [&](std::uint8_t value, bool is_read) {
    if (const auto map = chip.map_of(device, next)) names.add(*map, next, value, is_read);
    return std::exchange(next, chip.after(next, is_read));
  };
  for (std::size_t i = 1; i < record.write.size(); ++i) {
    const bool refused = record.refused == I2cRefusal::data && i + 1 == record.write.size();
    chip.write(device, name_next(record.write[i], false), record.write[i], !refused);
  }
  for (const std::uint8_t value : record.read) name_next(value, true);

  const auto map = chip.map_of(device, next);
  if (map && names.all().empty() && !record.write.empty()) return {names.title(*map, next)};
  return names.all();
}

}  // namespace advsim
