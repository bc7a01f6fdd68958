#include <catch2/catch.hpp>

#include "advsim/models/adv7480/registers/description.hpp"
#include "tests/models/adv7480/control/rig.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;
using Catch::Contains;

namespace {

bool active(const Rig& rig, int pin) { return !rig.chip.pins().intrq[pin].level; }

/// Qualcomm's handler. Returns the status of groups 0x43, 0x80 and 0x71, or nothing if it hangs.
I2cBytes qualcomm_handler(Rig& rig) {
  I2cBytes seen(3);
  const auto acknowledge = [&](std::uint8_t status, std::uint8_t& into) {
    const std::uint8_t bits = rig.read(0x70, status).at(0);
    rig.write(0x70, {std::uint8_t(status + 1), bits});
    into |= bits;
  };
  for (int round = 0; round < 3; ++round) {
    const int summary = rig.read(0x70, 0x3F).at(0);
    if (summary == 0) return seen;
    if ((summary & 0x01) != 0) acknowledge(0x44, seen[0]);
    if ((summary & 0x01) != 0) acknowledge(0x81, seen[1]);
    if ((summary & 0x08) != 0) acknowledge(0x72, seen[2]);
  }
  return {};
}

}  // namespace

TEST_CASE("every ADV7480 interrupt latches, routes to either pin and clears") {
  const int pin = GENERATE(0, 1);
  Rig prepared;
  prepared.run("E0 40 C0\nE0 41 E4");
  int sources = 0;
  for (const FieldInfo& field : description().fields()) {
    const std::string name(field.name);
    if (field.bits.map() != 0 || field.bits.address() == 0x3F) continue;
    if (name.size() < 4 || name.substr(name.size() - 4) != "_RAW") continue;
    INFO(name);
    ++sources;
    Rig rig = prepared;
    const std::uint8_t raw = field.bits.address();
    const std::uint8_t bit = field.bits.begin()->mask();
    const bool edge = raw >= 0x80;
    const auto drive = [&](bool level) {
      if (name == "CABLE_DET_A_RAW") return rig.plug(level);
      if (name == "MPU_STIM_INTRQ_RAW") return rig.set(io::MPU_STIM_INTRQ, level);
      rig.report({{field.bits, level}});
    };
    const auto shown = [&](int offset) { return rig.read(0x70, raw + offset).at(0); };
    const auto clear = [&](std::uint8_t bits) { rig.write(0x70, {std::uint8_t(raw + 2), bits}); };

    drive(true);
    CHECK((shown(0) == bit && shown(1) == 0));
    drive(false);
    CHECK(shown(0) == (edge ? bit : 0));

    rig.write(0x70, {std::uint8_t(raw + 4 - pin), bit});
    CHECK_FALSE(active(rig, pin));
    drive(true);
    clear(~bit);
    CHECK(shown(1) == bit);
    CHECK((active(rig, pin) && !active(rig, 1 - pin) && !rig.chip.pins().intrq[2].driven));
    const int summary = raw == 0x99 ? 0x10 : 0x08;
    CHECK(rig.read(0x70, 0x3F).at(0) == ((1 << pin) | (raw == 0x43 ? 0 : summary)));
    clear(bit);
    CHECK((shown(0) == (edge ? 0 : bit) && shown(1) == 0 && shown(2) == 0 && !active(rig, pin)));
    drive(false);
    CHECK(active(rig, pin) == !edge);
  }
  CHECK(sources >= 54);
}

TEST_CASE("an ADV7480 interrupt pulse lasts 4, 16 or 64 crystal periods") {
  const int pin = GENERATE(0, 1);
  const int code = GENERATE(0, 1, 2);
  Rig rig;
  rig.run("E0 41 04\nE0 74 03\nE0 75 03");
  rig.set(pin == 0 ? io::INTRQ_DUR_SEL : io::INTRQ2_DUR_SEL, code);
  rig.report({{io::V_LOCKED_RAW, 1}});
  const Time end = crystal.edge(crystal.edges_before(rig.now) + (4 << 2 * code));
  CHECK(active(rig, pin));
  rig.wait(end - 1 - rig.now);
  CHECK(active(rig, pin));
  rig.wait(1);
  CHECK_FALSE(active(rig, pin));
  rig.report({{io::DE_REGEN_LCK_RAW, 1}});
  CHECK_FALSE(active(rig, pin));  // the first cause is still pending
}

TEST_CASE("the ADV7480's interrupt pins follow their drive modes and pad bits") {
  const auto [mode, idle, busy] = GENERATE(
      table<int, char, char>({{0, 'z', '0'}, {1, '1', '0'}, {2, '0', '1'}, {3, 'z', 'z'}}));
  Rig rig;
  const auto pins = [&] {
    std::string text;
    for (const auto& pin : rig.chip.pins().intrq) text += !pin.driven ? 'z' : "01"[pin.level];
    return text;
  };
  rig.run("E0 40 C0\nE0 41 C4\nE0 74 40\nE0 75 40");
  rig.set(io::INTRQ_OP_SEL, mode);
  rig.set(io::INTRQ2_OP_SEL, mode);
  CHECK(pins() == std::string{idle, idle, 'z'});
  rig.plug(true);
  CHECK(pins() == std::string{busy, busy, 'z'});
  rig.write(0x70, {0x1D, 0x80});
  CHECK(pins() == std::string{'z', busy, 'z'});
  rig.write(0x70, {0x1D, 0x40});
  CHECK(pins() == std::string{busy, 'z', 'z'});
  rig.write(0x70, {0x1D, 0x00});
  rig.set(io::INT2_EN, 0);
  CHECK(pins() == std::string{busy, 'z', 'z'});
}

TEST_CASE("EN_UMASK_RAW_INTRQ2 holds INTRQ2 for as long as the request lasts") {
  Rig rig;
  rig.run("E0 41 0C\nE0 74 40");
  rig.plug(true);
  rig.wait(milliseconds(1));
  CHECK(active(rig, 1));
  rig.set(io::CABLE_DET_A_CLR, 1);
  CHECK_FALSE(active(rig, 1));
}

TEST_CASE("CP_LOCK_UNLOCK_EDGE_SEL keeps falling edges from latching, for those two bits") {
  const int either_edge = GENERATE(0, 1);
  Rig rig;
  rig.set(io::CP_LOCK_UNLOCK_EDGE_SEL, either_edge);
  rig.report({{io::CP_LOCK_RAW, 1}, {io::VMUTE_REQUEST_HDMI_RAW, 1}});
  rig.write(0x70, {0x45, 0xFF});
  rig.report({{io::CP_LOCK_RAW, 0}, {io::CP_UNLOCK_RAW, 1}, {io::VMUTE_REQUEST_HDMI_RAW, 0}});
  CHECK(rig.read(0x70, 0x44).at(0) == (either_edge ? 0xE0 : 0x60));
}

TEST_CASE("Qualcomm's interrupt flow sees plug, lock and unplug, and its loop ends") {
  Rig rig;
  rig.report({{io::INTERNAL_MUTE_RAW, 1}});  // latched, and never cleared by this driver
  rig.run("E0 1D 78\nE0 40 01\nE0 41 20\nE0 47 E1\nE0 84 01\nE0 75 43");
  const auto handle = [&] {
    CHECK((active(rig, 0) && rig.chip.pins().intrq[0].driven));
    rig.wait(milliseconds(70));
    CHECK_FALSE(active(rig, 0));
    return qualcomm_handler(rig);
  };
  rig.plug(true);
  CHECK(handle() == I2cBytes{0x00, 0x00, 0x40});
  rig.lock();
  CHECK(handle() == I2cBytes{0x80, 0x00, 0x03});
  rig.report({{io::AVI_INFO_RAW, 1}, {io::NEW_AVI_INFO_RAW, 1}});
  CHECK(handle() == I2cBytes{0x00, 0x01, 0x00});
  rig.plug(false);
  CHECK(handle() == I2cBytes{0x00, 0x00, 0x40});
}

TEST_CASE("Intel's interrupt flow works on the reset values") {
  Rig rig;
  rig.run("E0 74 43\nE0 75 43");
  rig.report({{io::AKSV_UPDATE_A_RAW, 1}});
  CHECK_FALSE(active(rig, 0));
  rig.plug(true);
  CHECK(active(rig, 0));
  CHECK(rig.read(0x70, 0x90) == I2cBytes{0x08});
  CHECK(rig.read(0x70, 0x72) == I2cBytes{0x40});
  rig.run("E0 91 08\nE0 73 40");
  rig.lock();
  CHECK(active(rig, 0));
  rig.run("E0 73 02\nE0 73 01");
  CHECK(rig.read(0x70, 0x3F) == I2cBytes{0x00});
  rig.plug(false);
  CHECK(active(rig, 0));
}
