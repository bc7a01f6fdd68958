#include "advsim/models/adv7480/registers/listing.hpp"

#include <fmt/core.h>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/adv7480/registers/description.hpp"
#include "advsim/models/core/register_listing.hpp"

namespace advsim::adv7480 {

namespace {

RegisterListing listing() {
  RegisterListing all{description(), {"7-bit address 0x70, or 0x71 with ALSB high"}};
  for (const SubMap& sub : sub_maps) {
    all.ways_in.push_back(fmt::format("address in IO register 0x{:02X}", sub.address.address()));
  }
  return all;
}

}  // namespace

std::string register_listing() { return listing().text("adv7480"); }

std::string register_reference() {
  constexpr std::string_view introduction = R"(# ADV7480 registers

Generated from `models/adv7480/registers/registers.def`. `advsim regs --chip adv7480` lists the same fields.

| Column | Values |
|---|---|
| Bits | Address and bits; of a field in several registers, the most significant first. Bits not listed are reserved |
| Access | RW; R, read-only; SC, write 1 to act, self-clearing |
| Reset | ADI publishes no reset values for this part. The model's are a sibling's, or what known firmware needs |
| Effect | acts; stored, with no effect in the model; required, an unexplained write that firmware makes, which is only stored |
| Source | documented in the data sheet; inferred from drivers for the ADV7481 and ADV7482 or from a sibling receiver; or model-defined, at an address that no known firmware touches. "Unchecked" marks the ADV7611's layout as recalled, with no document at hand |

)";
  return std::string(introduction) + listing().markdown();
}

}  // namespace advsim::adv7480
