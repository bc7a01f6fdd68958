#include "advsim/models/adv7480/registers/description.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

namespace advsim::adv7480 {

namespace {

namespace sources {
constexpr FactSource sheet{"data sheet", Provenance::documented};
constexpr FactSource drivers{"ADV748x drivers", Provenance::inferred};
constexpr FactSource sibling{"sibling part", Provenance::inferred};
constexpr FactSource recalled{"ADV7611, unchecked", Provenance::inferred};
constexpr FactSource model{"this model", Provenance::model_defined};
}  // namespace sources

constexpr RegisterInfo register_rows[] = {
#define ADVSIM_REG(map, address, reset, name) {static_cast<int>(Map::map), address, reset, 0, name},
#define ADVSIM_FIELD(...)
#define ADVSIM_BYTES(...)
#include "advsim/models/adv7480/registers/registers.def"
#undef ADVSIM_REG
#undef ADVSIM_FIELD
#undef ADVSIM_BYTES
};

constexpr FieldInfo field_rows[] = {
#define ADVSIM_REG(...)
#define ADVSIM_FIELD(map, name, bits, access, effect, source, meaning) \
  {#name, map::name, Access::access, Effect::effect, 1, sources::source, meaning},
#define ADVSIM_BYTES(map, name, first, count, access, effect, source, meaning) \
  {#name, map::name, Access::access, Effect::effect, 1, sources::source, meaning, count},
#include "advsim/models/adv7480/registers/registers.def"  // NOLINT(readability-duplicate-include)
#undef ADVSIM_REG
#undef ADVSIM_FIELD
#undef ADVSIM_BYTES
};

RegisterDescription make_description() {
  std::vector<RegisterInfo> registers(std::begin(register_rows), std::end(register_rows));
  std::vector<FieldInfo> fields(std::begin(field_rows), std::end(field_rows));
  for (const FieldInfo& field : fields) {
    for (int i = 0; i < field.array_bytes; ++i) {
      const auto address = static_cast<std::uint8_t>(field.bits.address() + i);
      registers.push_back({field.bits.map(), address, 0, 0, field.name});
    }
  }
  const auto place = [](const FieldInfo& field) {
    return std::tuple(field.bits.map(), field.bits.address(), -field.bits.begin()->msb);
  };
  std::stable_sort(fields.begin(), fields.end(),
                   [&](const FieldInfo& a, const FieldInfo& b) { return place(a) < place(b); });
  return {{"IO", "DPLL", "CP", "HDMI", "EDID", "repeater", "InfoFrame", "CBUS", "CEC", "SDP", "TXB",
           "TXA"},
          std::move(registers),
          std::move(fields)};
}

}  // namespace

const RegisterDescription& description() {
  static const RegisterDescription table = make_description();
  return table;
}

Registers::Registers() { description().power_up(*this); }

std::string_view to_string(Map map) {
  return description().map_names()[static_cast<std::size_t>(map)];
}

}  // namespace advsim::adv7480
