#include <fmt/core.h>
#include <catch2/catch.hpp>

#include "tests/models/adv7480/control/rig.hpp"
#include "tests/stimuli/host/i2c/wires.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;
using Catch::Contains;

namespace {

I2cBytes read_segment(Rig& rig, std::uint8_t segment) {
  return rig.ddc({I2cMessage::write(0x30, {segment}), I2cMessage::write(0x50, {0}),
                  I2cMessage::read(0x50, 256)});
}

I2cBytes slice(const I2cBytes& bytes, int first, int count) {
  return {bytes.begin() + first, bytes.begin() + first + count};
}

}  // namespace

TEST_CASE("RX_5V shows in CABLE_DET_A, and DIS_CABLE_DET_RST stands in for it") {
  Rig rig = Rig::running();
  CHECK(rig.get(io::CABLE_DET_A_RAW) == 1);
  CHECK(rig.settings().cable_detected);
  rig.plug(false);
  CHECK_FALSE(rig.settings().cable_detected);
  rig.set(hdmi_map::DIS_CABLE_DET_RST, 1);
  CHECK(rig.settings().cable_detected);
  CHECK(rig.get(io::CABLE_DET_A_RAW) == 0);
}

TEST_CASE("hot plug follows its mode") {
  const bool edid = GENERATE(false, true);
  const bool cable = GENERATE(false, true);
  const bool manual = GENERATE(false, true);
  Rig rig = Rig::running();
  rig.set(rep::MAN_EDID_A_ENABLE, edid);
  rig.set(hdmi_map::HPA_MAN_VALUE_PORT_A, manual);
  rig.plug(cable);
  const auto level_with = [&](std::uint8_t mode) {
    rig.write(0x34, {0x6C, mode});
    CHECK(rig.get(hdmi_map::HPA_STATUS_PORT_A) == rig.chip.pins().hpd);
    return rig.chip.pins().hpd;
  };
  CHECK(level_with(0x01) == manual);
  CHECK(level_with(0x00) == edid);
  CHECK(level_with(0x02) == cable);
  CHECK(level_with(0x04) == (edid && cable));
  CHECK(level_with(0x06) == (edid && cable && manual));
}

TEST_CASE("automatic hot plug waits after 5 V, and termination can follow it") {
  Rig rig = Rig::running();
  rig.plug(false);
  rig.write(0x34, {0x6C, 0x32});
  CHECK(rig.chip.pins().terminated);
  rig.set(hdmi_map::HPA_OVR_TERM, 1);
  rig.plug(true);
  rig.wait(milliseconds(200));
  rig.plug(false);
  rig.plug(true);
  rig.wait(milliseconds(300) - microseconds(1));
  CHECK((!rig.chip.pins().hpd && !rig.chip.pins().terminated && !rig.settings().terminated));
  rig.wait(microseconds(2));
  CHECK((rig.chip.pins().hpd && rig.chip.pins().terminated && rig.settings().terminated));
  rig.set(hdmi_map::CLOCK_TERM_DISABLE, 1);
  CHECK_FALSE(rig.chip.pins().terminated);
}

TEST_CASE("DDC serves all 512 bytes through the segment pointer, which a STOP clears") {
  Rig rig = Rig::running(4);
  const I2cBytes edid = made_up_edid(4);
  CHECK(read_segment(rig, 0) == slice(edid, 0, 256));
  CHECK(read_segment(rig, 1) == slice(edid, 256, 256));
  CHECK(rig.read_edid(0x80, 4) == slice(edid, 128, 4));
  CHECK(rig.ddc({I2cMessage::read(0x50, 2)}) == slice(edid, 132, 2));
  CHECK(rig.read_edid(0xFF, 2) == I2cBytes{edid[255], edid[0]});
  CHECK(read_segment(rig, 2).empty());
  CHECK(rig.read(0x36, 0x00, 8) == slice(edid, 0, 8));
  rig.set(rep::EDID_SEGMENT_POINTER, 1);
  CHECK(rig.read(0x36, 0x00, 8) == slice(edid, 256, 8));
  CHECK(rig.read_edid(0x00, 8) == slice(edid, 0, 8));
  CHECK(rig.raised().empty());
}

TEST_CASE("DDC serves as many blocks as PRIMARY_EDID_SIZE says, or all if it is out of range") {
  Rig rig = Rig::running(4);
  rig.set(rep::PRIMARY_EDID_SIZE, 1);
  CHECK(rig.read_edid(0x7F, 2) == I2cBytes{made_up_edid(1).back(), 0xFF});
  rig.set(rep::PRIMARY_EDID_SIZE, 2);
  CHECK(read_segment(rig, 1).empty());
  rig.set(rep::PRIMARY_EDID_SIZE, GENERATE(0x0, 0xA));
  CHECK(read_segment(rig, 1) == slice(made_up_edid(4), 256, 256));
}

TEST_CASE("DDC answers only with the EDID enabled and its pads on, and cannot write") {
  Rig rig = Rig::running();
  CHECK(rig.get(rep::EDID_A_ENABLE) == 1);
  CHECK(rig.ddc({I2cMessage::write(0x50, {0, 0xEE}), I2cMessage::read(0x50, 1)}).empty());
  CHECK(rig.ddc({I2cMessage::read(0x3A, 1)}).empty());
  CHECK(rig.ddc({I2cMessage::read(0x70, 1)}).empty());
  CHECK(rig.read(0x50, 0x00).empty());
  rig.set(io::MASTER_PDN, 1);
  CHECK(rig.read_edid(0, 1) == I2cBytes{1});
  rig.set(hdmi_map::DDC_PWRDN, 1);
  CHECK(rig.read_edid(0, 1).empty());
  rig.set(hdmi_map::DDC_PWRDN, 0);
  rig.set(rep::MAN_EDID_A_ENABLE, 0);
  CHECK(rig.read_edid(0, 1).empty());
  CHECK(rig.get(rep::EDID_A_ENABLE) == 0);
}

TEST_CASE("later writes to the EDID RAM reach DDC, with the checksum put right") {
  Rig rig = Rig::running();
  I2cBytes edid = made_up_edid(2);
  rig.write(0x36, {0x90, ++edid[0x90]});
  CHECK(rig.read(0x36, 0xFF) == I2cBytes{edid[0xFF]--});
  CHECK(rig.read_edid(0, 256) == edid);
  CHECK(rig.raised() == Ids{"EDID-RAM-CHECKSUM"});

  rig.write(0x32, {0x80, 0x5A});
  rig.set(hdmi_map::HDCP_REPT_EDID_RESET, 1);
  CHECK(rig.read_edid(0, 256) == I2cBytes(256, 0));
  CHECK(rig.read(0x32, 0x80) == I2cBytes{0});
}

TEST_CASE("sigrok decodes an E-DDC read from the wires") {
  Rig rig = Rig::running(4);
  Adv7480Control::Ddc port(rig.chip);
  I2cMaster master(Level::pins);
  Wires<I2cMaster> wires({&master}, {&port});
  wires.now = rig.now + microseconds(10);
  master.begin(wires.now, {I2cMessage::write(0x30, {1}), I2cMessage::write(0x50, {0x80}),
                           I2cMessage::read(0x50, 2)});
  wires.run();

  std::string vcd =
      "$timescale 10 ns $end\n$var wire 1 c DDC_SCL $end\n$var wire 1 d DDC_SDA $end\n"
      "$enddefinitions $end\n";
  wires.edges.push_back({wires.now + microseconds(10), {}});
  for (const auto& [time, lines] : wires.edges) {
    vcd += fmt::format("#{}\n{:d}c\n{:d}d\n", std::max<Time>(time - rig.now, 0) / nanoseconds(10),
                       lines.sclk, lines.sdata);
  }
  const TempDir folder;
  const CommandResult decoded =
      run_command({"sigrok-cli", "-I", "vcd", "-i", folder.write("ddc.vcd", vcd), "-P",
                   "i2c:scl=DDC_SCL:sda=DDC_SDA", "-A", "i2c=address-write:data-write:data-read"});
  CHECK_THAT(decoded.output, Contains("Address write: 30\ni2c-1: Data write: 01\n") &&
                                 Contains("Address write: 50\ni2c-1: Data write: 80\n") &&
                                 Contains("Data read: 04\ni2c-1: Data read: 0D\n"));
}
