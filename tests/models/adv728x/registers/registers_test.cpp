#include <catch2/catch.hpp>
#include <set>
#include <sstream>

#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/adv728x/registers/listing.hpp"
#include "advsim/models/adv728x/registers/map_tracker.hpp"

using namespace advsim;
using namespace advsim::adv728x;
using Catch::Contains;

TEST_CASE("the ADV728x register description has no contradictions") {
  CHECK(description().problems() == std::vector<std::string>{});
}

TEST_CASE("contradictions in a register description are named") {
  const auto field = [](std::string_view name, std::string_view bits, Access access) {
    return FieldInfo{name, {0, bits}, access, Effect::acts, 1, {"", Provenance::documented}, ""};
  };
  const RegisterDescription bad(
      {"main"},
      {{0, 0x01, 0, 0, ""}, {0, 0x01, 0, 0, ""}, {0, 0x02, 0, 0, ""}, {0, 0x04, 0, 1, ""}},
      {field("A", "01[3:0]", Access::rw), field("B", "01[4:3]", Access::ro),
       field("C", "01[4]", Access::wo), field("D", "03", Access::rw),
       field("E", "04", Access::ro)});
  CHECK(bad.problems() ==
        std::vector<std::string>{"main 0x01 is listed twice", "main 0x02 has no field",
                                 "main 0x04 keeps bits that it lacks", "A overlaps B",
                                 "D is in unlisted register 0x03"});
  for (const char* bits : {"01[8]", "01[2:3]", "01[3", "01x", "1", "01 02 03 04"}) {
    CHECK_THROWS(Field(0, bits));
  }
}

TEST_CASE("reset values are those of the manual") {
  // Typed apart from the description, as address=value.
  const std::pair<Map, const char*> expected[] = {
      {Map::user,
       "00=0E 01=C8 02=04 03=4C 04=35 07=7F 08=80 0A=00 0B=00 0C=36 0D=7C 0E=00 0F=20 14=10 15=04 "
       "17=01 18=93 19=F1 1D=C0 27=58 2B=E1 2C=AE 2D=F4 2E=00 31=02 32=41 33=84 34=00 35=02 36=00 "
       "37=09 38=80 39=C0 3A=00 3D=22 41=01 4D=EF 4E=08 50=08 51=24 59=00 5D=6D 5E=6D 60=10 6A=00 "
       "6B=12 8F=00 B2=1C C3=00 C4=00 DC=AC DD=4C E1=80 E2=80 E3=80 E4=80 E5=25 E6=04 E7=63 E8=65 "
       "E9=14 EA=63 EB=55 EC=55 F3=00 F4=15 F8=00 F9=03 FB=40 FC=04 FD=00 FE=00"},
      {Map::vdp, "40=10 44=00 48=00 4C=00 50=00 55=00 60=88 62=15 63=2A 64=00 65=00 77=00 9C=30"},
      {Map::user2,
       "80=00 83=0D 84=88 85=F8 92=06 D9=00 DA=FF DB=00 DC=FF DD=CC DE=CC E0=00 E1=11 E2=88 E3=1B "
       "E4=D7 E5=23 E6=10"},
      {Map::vpp, "41=00 55=00 5B=80"},
      {Map::csi,
       "00=80 01=18 02=18 03=30 04=20 05=28 06=40 07=58 08=30 09=C0 0A=C4 0B=08 0C=0C 0D=00 0E=80 "
       "1F=40 20=00 21=03 22=02 26=50 DE=01"}};
  const Registers registers;
  for (const auto& [map, list] : expected) {
    std::istringstream text(list);
    for (std::string entry; text >> entry;) {
      INFO(to_string(map) << ' ' << entry);
      const auto address = static_cast<std::uint8_t>(std::stoi(entry, nullptr, 16));
      CHECK(registers.at(map, address) == std::stoi(entry.substr(3), nullptr, 16));
    }
  }
}

TEST_CASE("a field can span registers and leaves its neighbours alone") {
  Registers registers;
  CHECK(registers[user2::SAMPLE_START] == 0x1B * 4 + 2);
  CHECK(registers[user2::LINE_END] == 0x88 * 2 + 1);
  registers.set(user::CMG, 0x1ABC);
  CHECK(registers.at(Map::user, 0x2D) == 0xFA);
  CHECK(registers.at(Map::user, 0x2E) == 0xBC);
  CHECK(registers[user::CMG] == 0xABC);
  CHECK(registers != Registers{});
}

TEST_CASE("a byte is described by the fields that its direction reaches") {
  const auto describe = [](Map map, std::uint8_t address, std::uint8_t value, bool is_read) {
    return description().describe(static_cast<int>(home_map(map, address)), address, value,
                                  is_read);
  };
  CHECK(describe(Map::user, 0x00, 0x00, false) == "INSEL=0x00");
  CHECK(describe(Map::user, 0x2D, 0xF4, false) == "CAGT=3 CMG[11:8]=0x4");
  CHECK(describe(Map::user, 0x2D, 0xF2, true) == "CAGT=3 CG[11:8]=0x2");
  CHECK(describe(Map::user, 0x13, 0x04, false) == "XTAL_TTL_SEL=1");
  CHECK(describe(Map::hidden, 0x0E, 0x40, false) == "HIDDEN_PAGE_EN=0 SUB_USR_EN=2");
  CHECK(describe(Map::csi, 0x0E, 0x80, false) == "CKSUM_EN=1");
  CHECK(describe(Map::user, 0x05, 0x12, false).empty());
}

TEST_CASE("parts are found by name and bond each of their inputs once") {
  for (const PartInfo& info : part_table) {
    CHECK(find_part(info.name) == info.part);
    CHECK(&part_info(info.part) == &info);
    std::multiset<int> pins(info.ain_of_channel.begin(), info.ain_of_channel.end());
    for (int ain = 1; ain <= 8; ++ain) CHECK(pins.count(ain) == (ain <= info.analog_inputs));
  }
  CHECK_FALSE(find_part("adv7282"));
}

TEST_CASE("the map tracker follows pages, map addresses and resets") {
  MapTracker tracker(Part::adv7281_m, true);
  CHECK_FALSE(tracker.map_at(0x20));
  CHECK_FALSE(tracker.map_at(0x00));
  tracker.write(0x21, 0xFE, 0x90);
  tracker.write(0x21, 0xFD, 0x84);
  CHECK(tracker.map_at(0x48) == Map::csi);
  CHECK_FALSE(tracker.map_at(0x42));

  tracker.write(0x48, 0x0E, 0x80);
  CHECK(tracker.map_at(0x21) == Map::user);
  tracker.write(0x21, 0x0E, 0x80);
  tracker.write(0x21, 0x0F, 0x80);
  CHECK(tracker.map_at(0x21) == Map::hidden);
  tracker.write(0x21, 0x0E, 0x40);
  CHECK(tracker.map_at(0x21) == Map::user2);
  tracker.write(0x21, 0x0E, 0x00);
  tracker.write(0x21, 0x0F, 0x80);
  CHECK_FALSE(tracker.map_at(0x48));
}

TEST_CASE("listings show a part's own fields and count those that are only stored") {
  const std::string listing = register_listing(Part::adv7281);
  CHECK_THAT(listing, Contains("TRI_LLC") && Contains("DIAG1_SLICE_LEVEL") && !Contains("VC_REF") &&
                          !Contains("GPO0") && !Contains("DEINT"));
  std::istringstream lines(listing);
  int stored = 0;
  for (std::string line; std::getline(lines, line);) {
    stored += line.find(" stored   documented") != std::string::npos;
  }
  CHECK(stored > 0);
  CHECK_THAT(listing, Contains("that are only stored: " + std::to_string(stored) + "."));
  CHECK_THAT(
      register_reference(),
      Contains("| `0x2D[3:0] 0x2E` | `CMG` | W | 0x400 | acts | all | documented (UG-637)") &&
          Contains("| `0xC3[3:0]` | `MUX0` | RW | x |") &&
          Contains("`I2C_DEINT_ENABLE` | RW | 0 | acts | 7282a, 7282a-m |"));
}
