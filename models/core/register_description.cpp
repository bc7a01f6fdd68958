#include "advsim/models/core/register_description.hpp"

#include <fmt/core.h>

#include <cctype>
#include <utility>

namespace advsim {

namespace {

bool readable(Access access) { return access == Access::rw || access == Access::ro; }
bool writable(Access access) { return access != Access::ro; }

RegisterRule make_rule(const RegisterInfo& info, const std::vector<FieldInfo>& fields) {
  const auto bits_with = [&](Access access) {
    int mask = 0;
    for (const FieldInfo& field : fields) {
      if (field.access == access) mask |= field.mask_in(info.map, info.address);
    }
    return mask;
  };
  const int rw = bits_with(Access::rw);
  const int ro = bits_with(Access::ro);
  const int wo = bits_with(Access::wo);
  const int reserved = rw != 0 ? ~(rw | ro | wo | bits_with(Access::sc)) : 0;
  return {info.reset, info.kept, static_cast<std::uint8_t>(rw | wo | reserved),
          static_cast<std::uint8_t>(rw | reserved), static_cast<std::uint8_t>(ro)};
}

bool collide(const FieldInfo& a, const FieldInfo& b) {
  const bool same_direction =
      (readable(a.access) && readable(b.access)) || (writable(a.access) && writable(b.access));
  int shared = 0;
  for (const BitRange& range : a.bits) {
    shared |= range.mask() & b.mask_in(a.bits.map(), range.address);
  }
  return same_direction && shared != 0 && (a.parts & b.parts) != 0;
}

}  // namespace

int FieldInfo::mask_in(int map, std::uint8_t address) const {
  if (bits.map() != map) return 0;
  if (address >= bits.address() && address < bits.address() + array_bytes) return 0xFF;
  int mask = 0;
  for (const BitRange& range : bits) {
    if (range.address == address) mask |= range.mask();
  }
  return mask;
}

std::string_view to_string(Access access) {
  constexpr std::array<std::string_view, 4> names{"RW", "R", "W", "SC"};
  return names[static_cast<std::size_t>(access)];
}

std::string_view to_string(Effect effect) {
  constexpr std::array<std::string_view, 4> names{"acts", "stored", "reserved", "required"};
  return names[static_cast<std::size_t>(effect)];
}

std::string_view to_string(Provenance provenance) {
  constexpr std::array<std::string_view, 3> names{"documented", "inferred", "model-defined"};
  return names[static_cast<std::size_t>(provenance)];
}

RegisterDescription::RegisterDescription(std::vector<std::string_view> map_names,
                                         std::vector<RegisterInfo> registers,
                                         std::vector<FieldInfo> fields)
    : map_names_(std::move(map_names)),
      registers_(std::move(registers)),
      fields_(std::move(fields)),
      rules_(map_names_.size()) {
  for (const RegisterInfo& info : registers_) {
    rules_.at(info.map)[info.address] = make_rule(info, fields_);
  }
}

const RegisterInfo* RegisterDescription::find_register(int map, std::uint8_t address) const {
  for (const RegisterInfo& info : registers_) {
    if (info.map == map && info.address == address) return &info;
  }
  return nullptr;
}

std::string RegisterDescription::describe(int map, std::uint8_t address, std::uint8_t value,
                                          bool is_read) const {
  std::string text;
  for (const FieldInfo& field : fields_) {
    if (field.bits.map() != map) continue;
    if (!(is_read ? readable(field.access) : writable(field.access))) continue;
    int below = field.bits.width();
    for (const BitRange& range : field.bits) {
      below -= range.width();
      if (range.address != address) continue;
      if (!text.empty()) text += ' ';
      text += field.name;
      const int width = range.width();
      if (width != field.bits.width()) {
        text += width == 1 ? fmt::format("[{}]", below)
                           : fmt::format("[{}:{}]", below + width - 1, below);
      }
      const int bits = (value & range.mask()) >> range.lsb;
      text +=
          width < 4 ? fmt::format("={}", bits) : fmt::format("=0x{:0{}X}", bits, (width + 3) / 4);
    }
  }
  return text;
}

std::vector<std::string> RegisterDescription::problems() const {
  std::vector<std::string> found;
  for (const RegisterInfo& info : registers_) {
    const RegisterRule& behaviour = rule(info.map, info.address);
    const std::string name = fmt::format("{} 0x{:02X}", map_names_[info.map], info.address);
    if (find_register(info.map, info.address) != &info) found.push_back(name + " is listed twice");
    bool has_field = false;
    for (const FieldInfo& field : fields_) {
      has_field = has_field || field.mask_in(info.map, info.address) != 0;
    }
    if (!has_field) found.push_back(name + " has no field");
    if ((info.kept & ~behaviour.stored) != 0) found.push_back(name + " keeps bits that it lacks");
  }
  for (auto a = fields_.begin(); a != fields_.end(); ++a) {
    for (const BitRange& range : a->bits) {
      if (find_register(a->bits.map(), range.address) != nullptr) continue;
      found.push_back(fmt::format("{} is in unlisted register 0x{:02X}", a->name, range.address));
    }
    for (auto b = a + 1; b != fields_.end(); ++b) {
      if (collide(*a, *b)) found.push_back(fmt::format("{} overlaps {}", a->name, b->name));
    }
  }
  return found;
}

std::string field_path(const RegisterDescription& description, const FieldInfo& field) {
  std::string path;
  for (const unsigned char c : description.map_names().at(field.bits.map()))
    path += std::isalnum(c) != 0 ? static_cast<char>(std::tolower(c)) : '_';
  return path.append(".").append(field.name);
}

}  // namespace advsim
