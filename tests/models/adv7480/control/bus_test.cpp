#include <catch2/catch.hpp>

#include "tests/models/adv7480/control/rig.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;
using Catch::Contains;

TEST_CASE("the ADV7480's IO map answers where ALSB puts it, even while powered down") {
  Rig rig;
  CHECK(rig.read(0x70, 0xDF) == I2cBytes{0x21});
  CHECK(rig.read(0x71, 0xDF).empty());
  rig.chip.set_alsb(rig.now, true);
  CHECK(rig.read(0x70, 0xE0).empty());
  CHECK(rig.read(0x71, 0xE0) == I2cBytes{0x43});
  CHECK_FALSE(rig.write(0x00, {0x00}));
  CHECK(rig.raised().empty());
}

TEST_CASE("each ADV7480 map answers only at the address that it is given") {
  Rig rig;
  for (std::uint8_t i = 0; i < 11; ++i) {
    const std::uint8_t device = 0x10 + i;
    CHECK_FALSE(rig.write(device, {0xFC, i}));
    rig.write(0x70, {std::uint8_t(0xF3 + i), std::uint8_t(device * 2)});
    CHECK(rig.write(device, {0xFC, std::uint8_t(0xA0 + i)}));
  }
  for (int i = 0; i < 11; ++i) CHECK(rig.chip.peek(static_cast<Map>(i + 1), 0xFC) == 0xA0 + i);
  // Most maps describe no register 0xFC.
  Ids expected(6, "RESERVED-BIT-CHANGED");
  expected.insert(expected.end(), {"MAP-ONLY-STORED", "MAP-ONLY-STORED", "RESERVED-BIT-CHANGED"});
  CHECK(rig.raised() == expected);
}

TEST_CASE("a NACK at a map's usual address names the write that is missing") {
  const auto [device, remedy] =
      GENERATE(table<int, std::string>({{0x4A, "w2@0x70 0xfd 0x94"}, {0x3A, "w2@0x70 0xf5 0x74"}}));
  Rig rig;
  CHECK_FALSE(rig.write(device, {0x00}));
  const Finding finding = rig.chip.findings.take_all().at(0);
  CHECK(finding.id == "MAP-UNSET");
  CHECK_THAT(finding.remedy, Catch::EndsWith(remedy));

  rig.write(0x71, {0x00});
  rig.write(device, {0x00});
  CHECK(rig.raised().empty());  // for another chip on the bus
}

TEST_CASE("the SDP and TXB maps can be made to NACK") {
  Rig rig(AbsentMaps::nack);
  CHECK(rig.run("E0 FB F2\nE0 FC 90"));
  CHECK_FALSE(rig.write(0x79, {0x0F, 0x00}));
  CHECK_FALSE(rig.write(0x48, {0x00, 0x81}));
  CHECK(rig.raised() == Ids{"MAP-ABSENT", "MAP-ABSENT"});
}

TEST_CASE("of two ADV7480 maps on one address the first answers") {
  Rig rig;
  CHECK(rig.run("E0 F4 94\nE0 FD 94\n94 3A 55"));
  CHECK(rig.settings().registers[cp::CONTRAST] == 0x55);
  CHECK(rig.chip.peek(Map::txa, 0x3A) == 0);
  const Finding finding = rig.chip.findings.take_all().at(0);
  CHECK(finding.id == "MAP-ADDRESS-CLASH");
  CHECK(rig.cure(finding));
  CHECK(rig.get(txa::CSITX_PWRDN) == 1);
  CHECK(rig.get(cp::CONTRAST) == 0x55);
  CHECK(rig.raised().empty());
}

TEST_CASE("ADV7480 writes always auto-increment and wrap, and reads do when told") {
  Rig rig;
  CHECK(rig.run("E0 F6 6C\nw4@0x36 0xfe 1 2 3"));
  CHECK(rig.read(0x36, 0xFE, 3) == I2cBytes{1, 1, 1});
  rig.set(io::READ_AUTO_INC_EN, 1);
  CHECK(rig.read(0x36, 0xFE, 3) == I2cBytes{1, 2, 3});
}

TEST_CASE("readback shows in read-only bits, which firmware cannot write") {
  Rig rig = Rig::running();
  rig.report({{hdmi_map::LINE_WIDTH, 1280}, {hdmi_map::VERT_FILTER_LOCKED, 1}});
  rig.report({{hdmi_map::AUDIO_CHANNEL_MODE, 1}, {txa::MIPI_PLL_LOCK_FLAG, 1}});
  CHECK(rig.write(0x34, {0x07, 0x3A, 0xFF}));
  CHECK(rig.read(0x34, 0x07, 2) == I2cBytes{0xC5, 0x00});
  CHECK(rig.read(0x4A, 0xDA) == I2cBytes{0x05});
  CHECK_FALSE(rig.chip.free_running());
  rig.report({{cp::CP_FREE_RUN, 1}});
  CHECK(rig.chip.free_running());
}

TEST_CASE("MAIN_RESET is acknowledged and forgets everything but the cable") {
  Rig rig = Rig::running();
  rig.lock();
  CHECK(rig.chip.locked());
  CHECK(rig.write(0x70, {0xFF, 0x80}));
  CHECK(rig.settings().in_reset);
  CHECK(rig.settings().registers == Registers{});
  CHECK((!rig.chip.pins().hpd && !rig.chip.pins().terminated));
  rig.lock();  // still on its way
  CHECK(rig.raised().empty());
  CHECK(rig.read(0x70, 0xFF) == I2cBytes{0x00});
  CHECK_THAT(rig.raised(), Catch::VectorContains(std::string("I2C-TOO-EARLY")));

  rig.wait(milliseconds(5));
  CHECK_FALSE(rig.settings().in_reset);
  CHECK_FALSE(rig.chip.locked());
  CHECK(rig.read(0x70, 0x71) == I2cBytes{0x40});
  CHECK(rig.read(0x70, 0x72) == I2cBytes{0x00});
  CHECK(rig.chip.peek(Map::edid, 0x00) == 0);
  CHECK(rig.raised().empty());
  CHECK_FALSE(rig.write(0x34, {0x00}));
}

TEST_CASE("the ADV7480's RESET pin silences both buses and is held to its times") {
  Rig rig = Rig::running();
  rig.chip.set_reset(rig.now, false);
  CHECK_FALSE(rig.write(0x70, {0x00, 0x40}));
  CHECK(rig.read_edid(0, 1).empty());
  CHECK(rig.settings().in_reset);
  CHECK(rig.chip.diagnose(rig.now).at(0).id == "HELD-IN-RESET");
  rig.chip.set_reset(rig.now, true);
  CHECK(rig.write(0x70, {0x00, 0x40}));
  CHECK(rig.raised() == Ids{"I2C-IN-RESET", "RESET-PULSE-SHORT", "I2C-TOO-EARLY"});
}

TEST_CASE("IO register 0x00 powers the core and the receiver") {
  const auto [value, core, receiver] = GENERATE(table<int, bool, bool>({{0x40, true, true},
                                                                        {0x50, true, true},
                                                                        {0x60, true, false},
                                                                        {0x00, true, false},
                                                                        {0x44, false, false},
                                                                        {0x42, false, false},
                                                                        {0x41, false, false}}));
  Rig rig = Rig::running();
  rig.write(0x70, {0x00, std::uint8_t(value)});
  CHECK(rig.settings().core_powered == core);
  CHECK(rig.settings().receiver_powered == receiver);
  CHECK(rig.settings().terminated == receiver);
}

TEST_CASE("ADV7480 settings go out a crystal period after a change, and only then") {
  Rig rig;
  CHECK((rig.chip.select(100, 0xE0) && rig.chip.write(200, 0x05) && rig.chip.write(300, 0x53)));
  const auto sent = rig.chip.settings.take_all();
  REQUIRE(sent.size() == 1);
  CHECK(sent[0].time == 300 + crystal.edge(1));
  rig.now = microseconds(1);
  rig.write(0x70, {0x05, 0x53});
  CHECK(rig.chip.settings.empty());
}
