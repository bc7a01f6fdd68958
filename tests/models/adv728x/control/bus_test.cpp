#include <catch2/catch.hpp>

#include "advsim/models/core/clock.hpp"
#include "tests/models/adv728x/control/rig.hpp"

// The I2C side, reset, and the settings that go to the other blocks.

using namespace advsim;
using namespace advsim::adv728x;
using namespace advsim::test;
using Bytes = std::vector<int>;

namespace {

template <class T>
T latest(Outbox<Stamped<T>>& outbox) {
  const auto items = outbox.take_all();
  REQUIRE_FALSE(items.empty());
  return items.back().value;
}

void pulse_reset(Rig& rig, Time width) {
  rig.chip.set_reset(rig.now, false);
  rig.wait(width);
  rig.chip.set_reset(rig.now, true);
}

// MUX0, MUX1, MUX2 and MUX0N as decimal digits.
int pins_of(const AfeSettings& afe) {
  return afe.input[0] * 1000 + afe.input[1] * 100 + afe.input[2] * 10 + afe.negative_input;
}

}  // namespace

TEST_CASE("ALSB picks the main address, and IDENT the generation") {
  for (const PartInfo& info : parts_of(Family::adv728x)) {
    Rig rig(info.part);
    const Bytes ident{info.name.find("7282a") != std::string_view::npos ? 0x43 : 0x42};
    CHECK(rig.read(0x20, 0x11, 1) == ident);
    CHECK(rig.read(0x21, 0x11, 1).empty());
    rig.chip.set_alsb(rig.now, true);
    CHECK(rig.read(0x21, 0x11, 1) == ident);
    CHECK(rig.read(0x20, 0x11, 1).empty());
    CHECK_FALSE(rig.write(0x00, {}));
    CHECK(rig.raised().empty());
  }
}

TEST_CASE("each page has its own storage, and shows register 0x0E") {
  Rig rig;
  for (const int page : {0x80, 0x40, 0x20, 0x00}) {
    CHECK(rig.write(0x20, {0x0E, page}));
    CHECK(rig.write(0x20, {0xD9, page + 1}));
  }
  for (const int page : {0x00, 0x20, 0x40, 0x80}) {
    rig.write(0x20, {0x0E, page});
    const Bytes dump = rig.read(0x20, 0x00, 256);
    CHECK(dump.at(0x0E) == page);
    CHECK(dump.at(0xD9) == page + 1);
  }
}

TEST_CASE("the subaddress increments and stops at the top") {
  Rig rig;
  CHECK(rig.write(0x20, {0xE1, 1, 2, 3}));
  CHECK(rig.read(0x20, 0xE1, 4) == Bytes{1, 2, 3, 0x80});
  CHECK(rig.chip.select(rig.now, 0x41));
  CHECK(rig.chip.read(rig.now) == 0x25);

  CHECK(rig.write(0x20, {0xFF, 0x55}));
  CHECK(rig.raised() == Ids{"RESERVED-BIT-CHANGED"});  // No register is described there.
  CHECK_FALSE(rig.write(0x20, {0xFF, 0x66, 0x01}));
  CHECK(rig.raised() == Ids{"RESERVED-BIT-CHANGED", "SUBADDRESS-OVERRUN"});
  CHECK(rig.read(0x20, 0xFE, 4) == Bytes{0x00, 0x66, 0x66, 0x66});
  CHECK(rig.get(Map::user, 0x00) == 0x0E);
}

TEST_CASE("bytes outside a transfer to the chip do nothing") {
  Rig rig;
  rig.chip.select(1, 0x40);
  rig.chip.write(2, 0x08);
  rig.chip.stop(3);
  CHECK_FALSE(rig.chip.write(4, 0x11));
  CHECK_FALSE(rig.chip.select(5, 0x56));
  CHECK_FALSE(rig.chip.write(6, 0x11));
  CHECK(rig.chip.read(7) == 0xFF);
  CHECK(rig.get(Map::user, 0x08) == 0x80);
}

TEST_CASE("read-only, write-only and split registers") {
  Rig rig;
  CHECK(rig.write(0x20, {0x11, 0xFF, 0xFF, 0xFF}));
  CHECK(rig.read(0x20, 0x11, 3) == Bytes{0x43, 0x00, 0x00});
  CHECK(rig.get(Map::user, 0xB2) == 0x00);
  CHECK(rig.read(0x20, 0x2D, 4) == Bytes{0xF2, 0x00, 0xF4, 0x00});
  rig.write(0x20, {0x2D, 0x3A, 0xBC, 0x75, 0xE2});
  CHECK(rig.read(0x20, 0x2D, 4) == Bytes{0x32, 0x00, 0x74, 0x00});
  rig.set(Map::vdp, 0x43, 0xFF);
  CHECK(rig.get(Map::vdp, 0x43) == 0x00);

  const Registers written = latest(rig.chip.registers).registers;
  CHECK(written[user::CMG] == 0xABC);
  CHECK(written[user::LMG] == 0x5E2);
  CHECK(written[user::XTAL_TTL_SEL] == 1);
  CHECK(written.at(Map::vdp, 0x43) == 0);
}

TEST_CASE("the VPP and CSI maps answer once given an address, on parts that have them") {
  for (const PartInfo& info : parts_of(Family::adv728x)) {
    INFO(info.name);
    Rig rig(info.part);
    CHECK_FALSE(rig.write(0x42, {}));
    CHECK(rig.raised() == (info.has_i2p ? Ids{"VPP-MAP-UNSET"} : Ids{}));
    CHECK_FALSE(rig.write(0x44, {}));
    CHECK(rig.raised() == (info.has_csi2 ? Ids{"CSI-MAP-UNSET"} : Ids{}));

    rig.write(0x20, {0xFD, 0x60, 0x62});
    rig.write(0x20, {0x0E, 0x40});
    CHECK(rig.read(0x30, 0x5B, 1) == (info.has_i2p ? Bytes{0x80} : Bytes{}));
    CHECK(rig.raised() == (info.has_i2p ? Ids{} : Ids{"MAP-ABSENT"}));
    CHECK(rig.read(0x31, 0x0E, 1) == (info.has_csi2 ? Bytes{0x80} : Bytes{}));
    CHECK(rig.raised() == (info.has_csi2 ? Ids{} : Ids{"MAP-ABSENT"}));
  }
}

TEST_CASE("traffic for a second decoder on the bus is no finding") {
  Rig rig;
  rig.write(0x21, {0xFE, 0x88});
  rig.write(0x44, {0x00, 0x00});
  CHECK(rig.raised().empty());
}

TEST_CASE("a soft reset is not acknowledged, takes 2 ms and clears itself") {
  Rig rig;
  rig.run_writes_in("w2@0x20 0x0f 0; w2@0x20 0x08 0x11; w2@0x20 0xc3 0x87; w2@0x20 0xc4 0x82");
  rig.set(csi::CSITX_PWRDN, 0);
  rig.feed(locked_to_ntsc());
  CHECK_FALSE(rig.write(0x20, {0x0F, 0x80}));
  const Time began = rig.now - microseconds(5);
  CHECK(rig.raised() == Ids{"SOFT-RESET"});
  CHECK(latest(rig.chip.registers).in_reset);
  CHECK_FALSE(latest(rig.chip.afe).powered);
  CHECK(latest(rig.chip.dphy).in_reset);
  CHECK_FALSE(rig.chip.locked());

  CHECK_FALSE(rig.chip.select(began + milliseconds(2) - 1, 0x40));
  CHECK(rig.raised() == Ids{"I2C-IN-RESET"});
  CHECK(rig.chip.select(began + milliseconds(2), 0x40));
  CHECK(rig.raised() == Ids{"I2C-TOO-EARLY"});
  const CoreSettings core = latest(rig.chip.registers);
  CHECK_FALSE((core.in_reset || core.powered));

  rig.wait(milliseconds(5));
  CHECK(rig.get(Map::user, 0x0F) == 0x20);
  CHECK(rig.get(Map::user, 0x08) == 0x80);
  CHECK(rig.read(0x20, 0xC3, 2) == Bytes{0x87, 0x02});
  CHECK(rig.get(Map::user, 0xFE) == 0x00);
  CHECK(rig.raised().empty());
}

TEST_CASE("the RESET pin is held to its width and to the wait after it") {
  const Time short_by = GENERATE(0, 1);
  Rig rig;
  rig.set(user::CON, 0x11);
  pulse_reset(rig, milliseconds(5) - short_by);
  rig.wait(milliseconds(5) - short_by);
  CHECK(rig.chip.select(rig.now, 0x40));
  CHECK(rig.raised() == (short_by != 0 ? Ids{"RESET-PULSE-SHORT", "I2C-TOO-EARLY"} : Ids{}));
  CHECK(rig.get(Map::user, 0x08) == 0x80);
}

TEST_CASE("RESET ends a transfer, and acts after a byte of the same instant") {
  const bool pin_first = GENERATE(false, true);
  Rig rig;
  rig.chip.select(100, 0x40);
  if (pin_first) rig.chip.set_reset(200, false);
  CHECK(rig.chip.write(200, 0x08));
  if (!pin_first) rig.chip.set_reset(200, false);
  CHECK_FALSE(rig.chip.write(300, 0x11));
  CHECK_FALSE(rig.chip.select(400, 0x40));
  CHECK(rig.raised() == Ids{"I2C-IN-RESET"});
}

TEST_CASE("power-up wants PWRDWN high 5 ms before RESET") {
  const Time lead = GENERATE(milliseconds(5), milliseconds(5) - 1, Time{-1});
  Rig rig;
  rig.chip.set_reset(0, false);
  rig.chip.set_pwrdwn(0, false);
  if (lead >= 0) rig.chip.set_pwrdwn(milliseconds(10) - lead, true);
  rig.chip.set_reset(milliseconds(10), true);
  rig.wait(milliseconds(11));
  CHECK(rig.raised() == (lead < milliseconds(5) ? Ids{"POWER-UP-ORDER"} : Ids{}));
}

TEST_CASE("a pulse of no width is no reset") {
  Rig rig;
  pulse_reset(rig, 0);
  CHECK(rig.write(0x20, {0x0F, 0x00}));
  CHECK(rig.raised().empty());
}

TEST_CASE("the PWRDWN pin stops the core, and keeps registers and I2C") {
  Rig rig(Part::adv7281);
  rig.wake();
  rig.feed(locked_to_ntsc());
  CHECK(latest(rig.chip.bt656).powered);
  rig.chip.set_pwrdwn(rig.now, false);
  rig.feed(locked_to_ntsc());
  CHECK_FALSE(rig.chip.locked());
  CHECK(rig.get(Map::user, 0x0F) == 0x00);
  CHECK_FALSE(latest(rig.chip.bt656).powered);
  rig.chip.set_pwrdwn(rig.now, true);
  rig.wait(1);
  CHECK(latest(rig.chip.registers).powered);
}

TEST_CASE("settings follow a crystal period after the ACK edge, and only on a change") {
  Rig rig;
  rig.wait(microseconds(1));
  rig.chip.afe.take_all();
  rig.write(0x20, {0x08, 0x90});
  const auto sent = rig.chip.registers.take_all();
  REQUIRE(sent.size() == 1);
  CHECK(sent[0].time == rig.now - microseconds(5) + crystal.edge(1));
  CHECK(sent[0].value.registers[user::CON] == 0x90);
  rig.write(0x20, {0x08, 0x90});
  CHECK((rig.chip.registers.empty() && rig.chip.afe.empty() && rig.chip.bt656.empty()));
  CHECK(rig.chip.next_event() == never);
}

TEST_CASE("INSEL routes as the data sheets' tables say") {
  const Bytes four{1000, 2000, 0, 0, 0, 0, 3000, 4000, 1200, 0, 0, 3400, 0, 0, 1002, 0, 0, 3004};
  const Bytes six{1000, 2000, 3000, 4000, 0, 0,    5000, 6000, 1200,
                  3400, 0,    5600, 1230, 0, 1002, 3004, 0,    5006};
  const Bytes eight{1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 1200,
                    3400, 5600, 7800, 1230, 4560, 1002, 3004, 5006, 7008};
  for (const PartInfo& info : parts_of(Family::adv728x)) {
    Bytes expected = info.analog_inputs == 4 ? four : info.analog_inputs == 6 ? six : eight;
    expected.resize(32);
    for (int insel = 0; insel < 32; ++insel) {
      INFO(info.name << " INSEL " << insel);
      Rig rig(info.part);
      rig.set(user::INSEL, insel);
      const AfeSettings afe = latest(rig.chip.afe);
      CHECK(pins_of(afe) == expected[insel]);
      CHECK(afe.format == (insel < 0x08 || insel > 0x11 ? InputFormat::cvbs
                           : insel < 0x0C               ? InputFormat::y_c
                           : insel < 0x0E               ? InputFormat::y_pb_pr
                                                        : InputFormat::differential_cvbs));
    }
  }
}

TEST_CASE("the manual mux, mux power-down and anti-alias overrides") {
  Rig rig(Part::adv7282a);
  const auto pins_after = [&](const Field& field, int value) {
    rig.set(field, value);
    return pins_of(latest(rig.chip.afe));
  };
  rig.run_writes_in("w2@0x20 0x00 0x0c; w2@0x20 0xc3 0x87; w2@0x20 0xc4 0x02; w2@0x20 0x3a 0x02");
  CHECK(pins_after(user::MAN_MUX_EN, 1) == 3420);
  CHECK(pins_after(user::MUX_PDN_OVERRIDE, 1) == 3400);
  CHECK(pins_after(user::PWRDWN_MUX_1, 1) == 3000);
  CHECK(pins_after(user::PWRDWN_MUX_0, 1) == 0);
  CHECK(pins_after(user::MUX_PDN_OVERRIDE, 0) == 3420);
  CHECK(pins_after(user::MUX1, 7) == 3020);
  CHECK(pins_after(user::MUX2, 8) == 3000);
  CHECK(pins_after(user::MUX0, 3) == 0);
  rig.set(user::INSEL, 0x0E);
  CHECK(pins_after(user::MUX0N, 8) == 4);
  CHECK(pins_after(user::MUX0N, 1) == 0);

  using Filters = std::array<bool, 4>;
  rig.set(user::AA_FILT_EN, 0b0011);
  CHECK(rig.chip.afe.empty());
  rig.set(user::AA_FILT_MAN_OVR, 1);
  CHECK(latest(rig.chip.afe).anti_alias == Filters{true, true, false, false});
  rig.set(user::AA_FILT_MAN_OVR, 0);
  CHECK(latest(rig.chip.afe).anti_alias == Filters{true, false, false, true});
}

TEST_CASE("each pixel-port field reaches the port") {
  Rig rig(Part::adv7281);
  const auto after = [&](const char* write) {
    rig.run_writes_in(write);
    return latest(rig.chip.bt656);
  };
  CHECK(after("w2@0x20 0x03 0x0c").data_driven);
  CHECK(after("w2@0x20 0x1d 0x40").llc_driven);
  CHECK(after("w2@0x20 0x37 0x08").llc_inverted);
  CHECK(after("w2@0x20 0x8f 0x50").llc_half_rate);
  CHECK((rig.chip.csi2.empty() && rig.chip.dphy.empty()));
}

TEST_CASE("each CSI-map field reaches the packet layer or the D-PHY") {
  Rig rig;
  rig.wait(1);
  CHECK(rig.chip.csi2.empty());
  const auto packets = [&](int address, int value) {
    rig.set(Map::csi, address, value);
    return latest(rig.chip.csi2);
  };
  const auto phy = [&](int address, int value) {
    rig.chip.dphy.take_all();
    rig.set(Map::csi, address, value);
    return latest(rig.chip.dphy);
  };
  CHECK(packets(0x09, 0xC8).ancillary_type == 0x32);
  CHECK(packets(0x0B, 0x20).line_start_type == 0x08);
  CHECK(packets(0x0C, 0x24).line_end_type == 0x09);
  CHECK(packets(0x0D, 0x80).virtual_channel == 2);
  CHECK_FALSE(packets(0x0E, 0x00).checksum);
  CHECK(packets(0x1F, 0xC0).swap_frame_numbers);
  CHECK_FALSE(packets(0x1F, 0x80).first_field);
  CHECK(packets(0x20, 0x80).line_number_step == 3);
  CHECK(packets(0x21, 0x07).first_line_odd == 7);
  CHECK(packets(0x22, 0x09).first_line_even == 9);

  CHECK(phy(0x01, 0x20).tlpx == 4);
  CHECK(phy(0x02, 0x28).ths_prepare == 5);
  CHECK(phy(0x03, 0x38).ths_zero == 7);
  CHECK(phy(0x04, 0x30).ths_trail == 6);
  CHECK(phy(0x05, 0x30).ths_exit == 6);
  CHECK(phy(0x06, 0x80).tclk_prepare == 4);
  CHECK(phy(0x07, 0x70).tclk_zero == 14);
  CHECK(phy(0x08, 0x50).tclk_trail == 5);
  CHECK(phy(0x26, 0xD0).data_force == LaneForce::stop_state);
  CHECK(phy(0x26, 0x90).data_force == LaneForce::ulps);
  CHECK(phy(0x26, 0x30).clock_force == LaneForce::stop_state);
  CHECK(phy(0x26, 0x20).clock_force == LaneForce::ulps);

  CHECK(phy(0xDE, 0x02).phy_powered);
  CHECK(phy(0x00, 0x00).transmitter_on);
  CHECK(rig.chip.csi2.empty());
  rig.wake();
  CHECK(latest(rig.chip.dphy).core_powered);
  CHECK(latest(rig.chip.csi2).enabled);
  CHECK_FALSE(packets(0x00, 0x80).enabled);
  CHECK(packets(0x00, 0x00).enabled);
  CHECK_FALSE(packets(0xDE, 0x03).enabled);
  CHECK(packets(0xDE, 0x02).enabled);
  CHECK_FALSE(packets(0xDE, 0x00).enabled);
}

TEST_CASE("GPOs are driven once enabled, on parts that have them") {
  for (const PartInfo& info : parts_of(Family::adv728x)) {
    Rig rig(info.part);
    rig.set(Map::user, 0x59, 0x07);
    CHECK_FALSE(rig.chip.pins().gpo_driven);
    for (int pin = 0; pin < 3; ++pin) {
      rig.set(Map::user, 0x59, 0x10 | 1 << pin);
      std::array<bool, 3> levels{};
      levels[pin] = info.has_csi2;
      CHECK(rig.chip.pins().gpo == levels);
      CHECK(rig.chip.pins().gpo_driven == info.has_csi2);
    }
  }
}
