#include "advsim/models/adv728x/registers/listing.hpp"

#include <fmt/core.h>

#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/core/register_listing.hpp"

namespace advsim::adv728x {

namespace {

std::string parts_of(const FieldInfo& field) {
  if (field.parts == whole_family) return "all";
  std::string text;
  for (const PartInfo& info : part_table) {
    if ((field.parts & part_bit(info.part)) == 0) continue;
    text += fmt::format("{}{}", text.empty() ? "" : ", ", info.name.substr(std::size("adv") - 1));
  }
  return text;
}

RegisterListing listing_for(std::uint32_t parts) {
  return {description(),
          {"main address, 0x0E = 0x00", "main address, 0x0E = 0x20", "main address, 0x0E = 0x40",
           "main address, 0x0E = 0x80", "address in user register 0xFD",
           "address in user register 0xFE"},
          parts};
}

}  // namespace

std::string register_listing(Part part) {
  return listing_for(part_bit(part)).text(part_info(part).name);
}

std::string register_reference() {
  constexpr std::string_view introduction = R"(# ADV728x registers

Generated from `models/adv728x/registers/registers.def`. `advsim regs --chip CHIP` lists the fields of one part.

| Column | Values |
|---|---|
| Bits | Address and bits; of a field in two registers, the most significant first. Bits not listed are reserved |
| Access | RW; R, read-only; W, write-only; SC, write 1 to act, self-clearing |
| Reset | x keeps its value over a reset. No source gives the reset values of required writes: the model's are what Linux writes for a feature not in use, or else 0 |
| Effect | acts; stored, with no effect in the model; reserved; required, an undocumented write that ADI asks for, which is only stored |
| Source | documented for these parts; inferred from a sibling part, a script or a driver; or model-defined. UG-637 is ADI's hardware reference manual |

)";
  return std::string(introduction) + listing_for(whole_family).markdown(parts_of);
}

}  // namespace advsim::adv728x
