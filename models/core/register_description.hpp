#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/core/register_field.hpp"

namespace advsim {

enum class Access {
  rw,
  ro,
  wo,  ///< Reads as 0, or as the read-only field that shares its bits.
  sc,  ///< Self-clearing: a 1 acts once and is not kept.
};

/// What the model makes of a field.
enum class Effect {
  acts,
  stored,    ///< Documented, but changes nothing in the model.
  reserved,  ///< Reserved, and named only because firmware is known to touch it.
  required,  ///< Undocumented, but the vendor tells firmware to write it. Stored.
};

enum class Provenance { documented, inferred, model_defined };

std::string_view to_string(Access access);
std::string_view to_string(Effect effect);
std::string_view to_string(Provenance provenance);

struct FactSource {
  std::string_view name;
  Provenance provenance;
};

struct RegisterInfo {
  int map;
  std::uint8_t address;
  std::uint8_t reset;  ///< For kept bits, the value at power-up.
  std::uint8_t kept;   ///< Bits that a reset leaves alone.
  std::string_view name;
};

struct FieldInfo {
  std::string_view name;
  Field bits;
  Access access;
  Effect effect;
  std::uint32_t parts;  ///< A bit for each member of the family that has the field.
  FactSource source;
  std::string_view meaning;
  int array_bytes = 0;  ///< Of a run of whole registers, of which `bits` is the first.

  /// The bits that the field has in one register.
  int mask_in(int map, std::uint8_t address) const;
};

/// How one address behaves on the bus. An address that is not described is plain storage.
struct RegisterRule {
  std::uint8_t reset = 0;
  std::uint8_t kept = 0;
  std::uint8_t stored = 0xFF;     ///< Bits that hold what is written.
  std::uint8_t read_back = 0xFF;  ///< Bits whose stored value a read shows.
  std::uint8_t measured = 0;      ///< Bits that a read takes from the chip's state.

  std::uint8_t after_reset(std::uint8_t held) const { return (held & kept) | (reset & ~kept); }
  std::uint8_t after_write(std::uint8_t held, std::uint8_t value) const {
    return (held & ~stored) | (value & stored);
  }
  std::uint8_t read(std::uint8_t held, std::uint8_t state) const {
    return (held & read_back) | (state & measured);
  }
};

/// A chip family's registers. Bits that no field names are reserved: they are stored and read back
/// in a register with a read-write field, and read as 0 elsewhere.
class RegisterDescription {
 public:
  RegisterDescription(std::vector<std::string_view> map_names, std::vector<RegisterInfo> registers,
                      std::vector<FieldInfo> fields);

  const std::vector<std::string_view>& map_names() const { return map_names_; }
  const std::vector<RegisterInfo>& registers() const { return registers_; }
  const std::vector<FieldInfo>& fields() const { return fields_; }

  template <class Map>
  const RegisterRule& rule(Map map, std::uint8_t address) const {
    return rules_.at(static_cast<std::size_t>(map))[address];
  }

  /// Null if the address is not described.
  const RegisterInfo* find_register(int map, std::uint8_t address) const;

  /// "TOD=1 CMG[11:8]=0x4": the fields that a byte read or written carries. Empty if it has none.
  std::string describe(int map, std::uint8_t address, std::uint8_t value, bool is_read) const;

  /// Contradictions in the description, each naming its register or fields.
  std::vector<std::string> problems() const;

  template <class Map, std::size_t maps>
  void power_up(RegisterValues<Map, maps>& values) const {
    for (const RegisterInfo& info : registers_) {
      values.at(static_cast<Map>(info.map), info.address) = info.reset;
    }
  }

  template <class Map, std::size_t maps>
  void reset(RegisterValues<Map, maps>& values) const {
    for (std::size_t map = 0; map < maps; ++map) {
      for (int address = 0; address < 256; ++address) {
        std::uint8_t& byte = values.at(static_cast<Map>(map), static_cast<std::uint8_t>(address));
        byte = rules_[map][address].after_reset(byte);
      }
    }
  }

 private:
  std::vector<std::string_view> map_names_;
  std::vector<RegisterInfo> registers_;
  std::vector<FieldInfo> fields_;
  std::vector<std::array<RegisterRule, 256>> rules_;
};

/// A field's value, given `read(address)` for the registers of its map.
template <class Read>
int field_value(const Field& field, Read&& read) {
  int value = 0;
  for (const BitRange& range : field)
    value = value << range.width() | (read(range.address) & range.mask()) >> range.lsb;
  return value;
}

/// Such as "user.BRI" or "interrupt_vdp.SD_LOCK_Q": fit for a waveform or a JSON key.
std::string field_path(const RegisterDescription& description, const FieldInfo& field);

}  // namespace advsim
