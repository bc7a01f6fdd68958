#include "advsim/models/adv728x/registers/description.hpp"

#include <iterator>

namespace advsim::adv728x {

namespace {

constexpr std::uint32_t parts_with(bool PartInfo::*feature) {
  std::uint32_t set = 0;
  for (const PartInfo& info : part_table) set |= info.*feature ? part_bit(info.part) : 0;
  return set & whole_family;
}

namespace parts {
constexpr std::uint32_t all = whole_family;
constexpr std::uint32_t csi2 = parts_with(&PartInfo::has_csi2);
constexpr std::uint32_t bt656 = all & ~csi2;
constexpr std::uint32_t i2p = parts_with(&PartInfo::has_i2p);
constexpr std::uint32_t diag = parts_with(&PartInfo::has_diag);
constexpr std::uint32_t gpo = parts_with(&PartInfo::has_gpo);
}  // namespace parts

namespace sources {
constexpr FactSource manual{"UG-637", Provenance::documented};
constexpr FactSource sheet{"data sheet", Provenance::documented};
constexpr FactSource support{"ADI support note", Provenance::documented};
constexpr FactSource by_name{"name in UG-637", Provenance::inferred};
constexpr FactSource adv7180{"ADV7180 data sheet", Provenance::inferred};
constexpr FactSource scripts{"ADI scripts", Provenance::inferred};
constexpr FactSource drivers{"drivers", Provenance::inferred};
constexpr FactSource model{"this model", Provenance::model_defined};
}  // namespace sources

constexpr RegisterInfo register_rows[] = {
#define ADVSIM_REG(map, address, reset, kept, name) \
  {static_cast<int>(Map::map), address, reset, kept, name},
#define ADVSIM_FIELD(...)
#include "advsim/models/adv728x/registers/registers.def"
#undef ADVSIM_REG
#undef ADVSIM_FIELD
};

constexpr FieldInfo field_rows[] = {
#define ADVSIM_REG(...)
#define ADVSIM_FIELD(map, name, bits, access, effect, part_set, source, meaning) \
  {#name, map::name, Access::access, Effect::effect, parts::part_set, sources::source, meaning},
#include "advsim/models/adv728x/registers/registers.def"  // NOLINT(readability-duplicate-include)
#undef ADVSIM_REG
#undef ADVSIM_FIELD
};

}  // namespace

const RegisterDescription& description() {
  static const RegisterDescription table(
      {"user", "interrupt/VDP", "user 2", "hidden", "VPP", "CSI"},
      {std::begin(register_rows), std::end(register_rows)},
      {std::begin(field_rows), std::end(field_rows)});
  return table;
}

Registers::Registers() { description().power_up(*this); }

std::string_view to_string(Map map) {
  return description().map_names()[static_cast<std::size_t>(map)];
}

}  // namespace advsim::adv728x
