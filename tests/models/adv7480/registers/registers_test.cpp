#include <catch2/catch.hpp>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/adv7480/registers/description.hpp"
#include "advsim/models/adv7480/registers/listing.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using Catch::Contains;

TEST_CASE("the ADV7480 register description has no contradictions") {
  CHECK(description().problems() == std::vector<std::string>{});
  for (std::size_t i = 0; i < sub_maps.size(); ++i) {
    CHECK(sub_maps[i].map == static_cast<Map>(i + 1));
    CHECK(sub_maps[i].address.address() == 0xF3 + i);
  }
}

TEST_CASE("the ADV7480's reset values are those that known firmware needs") {
  const Registers registers;
  CHECK((registers.at(Map::io, 0x00) & 0x03) != 0);  // or QNX skips its set-up
  CHECK(registers[io::PDN_INT1] == 0);               // Intel never writes 0x1D, 0x40 or 0x41
  CHECK(registers[io::INTRQ_OP_SEL] != 3);
  CHECK(registers[infoframe::AVI_PACKET_ID] == 0x82);  // Qualcomm parses it
  CHECK((registers.at(Map::txa, 0x1E) & 0x40) == 0);   // or Linux warns
}

TEST_CASE("a run of bytes is described to its last register and no further") {
  CHECK(description().rule(Map::infoframe, 0xDF).measured == 0xFF);
  CHECK(description().rule(Map::infoframe, 0xDF).stored == 0);
  CHECK(description().rule(Map::infoframe, 0xE0).measured == 0);
}

TEST_CASE("the ADV7480's listings give each map once, with the source of each field") {
  const std::string listing = register_listing();
  const std::string heading = "HDMI map (address in IO register 0xF5)";
  CHECK_THAT(listing, Contains(heading) && Contains("0x00-0x1B") && Contains("V_LOCKED_MB1"));
  CHECK(listing.find(heading) == listing.rfind(heading));
  CHECK_THAT(register_reference(),
             Contains("| `0x18[0]` | `RGB666_EN` | RW | 0 | acts | model-defined (this model) |") &&
                 Contains("| `0x6C[7:4]` | `HPA_DELAY_SEL` | RW | 0xA | acts | inferred ("));
}
