#include <catch2/catch.hpp>
#include <numeric>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/host/script/mhl_builtins.hpp"
#include "tests/models/adv7480/mhl/rig.hpp"

namespace advsim::test {
namespace {

using namespace adv7480;
using Ids = std::vector<std::string>;

const std::string discovery_on = "E0 F2 01\nE0 F9 F0\nE0 00 40\nF0 10 03\n";

MhlRig discovering(const MhlSourceOptions& options) {
  return {plan_of(discovery_on), bars_source("480p", options)};
}

TEST_CASE("a source's wake and discovery pulses have the nominal widths") {
  MhlRig rig = discovering({});
  rig.run(milliseconds(700));
  std::vector<Time> widths;
  // The first two edges are the pull-up and the sink's 1 kohm.
  for (std::size_t i = 2; i < 20; ++i) {
    widths.push_back((rig.cbus_edges.at(i).time - rig.cbus_edges[i - 1].time) / microseconds(1));
  }
  CHECK(widths == std::vector<Time>{200'000, 20'000, 20'000, 20'000, 60'000, 20'000, 20'000, 20'000,
                                    200'000, 100, 100, 100, 100, 100, 100, 100, 100, 100});
  CHECK((rig.mhl().connected() && rig.peek(cbus::CBUS_CONNECTED) == 1));
}

TEST_CASE("pulses on a limit connect, and pulses past it are refused") {
  using O = MhlSourceOptions;
  const auto [width, least, most, id] = GENERATE(table<Time O::*, Time, Time, std::string>({
      {&O::wake_short, milliseconds(18), milliseconds(22), "MHL-WAKE-PULSE"},
      {&O::wake_long, milliseconds(54), milliseconds(66), "MHL-WAKE-PULSE"},
      {&O::wake_to_discovery, milliseconds(100), milliseconds(1000), "MHL-DISCOVERY-PULSE"},
      {&O::discovery_high, microseconds(80), microseconds(120), "MHL-DISCOVERY-PULSE"},
      {&O::discovery_low, microseconds(80), microseconds(120), "MHL-DISCOVERY-PULSE"},
  }));
  for (const Time time : {least - nanoseconds(1), least, most, most + nanoseconds(1)}) {
    INFO(format_time(time));
    MhlSourceOptions options;
    options.*width = time;
    MhlRig rig = discovering(options);
    rig.run(seconds(3));
    const bool good = time == least || time == most;
    CHECK(rig.peek(cbus::CBUS_CONNECTED) == good);
    CHECK(rig.mhl().connected() == good);
    CHECK(rig.peek(cbus::PULSES_REFUSED) == !good);
    CHECK(rig.warnings() == (good ? Ids{} : Ids{id}));
    CHECK(rig.board.findings.has("SOURCE-NOT-DISCOVERED") == !good);
  }
}

TEST_CASE("a source with too slow a bit connects, but is not understood") {
  MhlSourceOptions options = prompt_source();
  options.bit_time = nanoseconds(1300);
  MhlRig rig = discovering(options);
  rig.run(milliseconds(500));
  CHECK(rig.warnings() == Ids{"CBUS-BIT-TIME", "CBUS-NO-ACK"});
  CHECK(rig.read(0x30, 1) == I2cBytes{0});
}

TEST_CASE("a connection that breaks is discovered again") {
  MhlRig rig = MhlRig::linked();
  rig.write(0x13, {0xFF});
  SECTION("by the cable") {
    rig.mhl().unplug(rig.now());
    rig.mhl().plug(rig.now() + milliseconds(1));
  }
  SECTION("by the host") {
    rig.write(0x10, {0x02});
    rig.write(0x10, {0x03});
  }
  SECTION("by a short") {
    rig.cbus_shorted = true;
    rig.run(microseconds(151));
    rig.cbus_shorted = false;
  }
  SECTION("by a reset") {
    rig.transfer({I2cMessage::write(0x70, {0xFF, 0xFF})});
    rig.run(milliseconds(5));
    CHECK(rig.peek(cbus::MHL_MODE) == 1);
    rig.transfer({I2cMessage::write(0x70, {0xF9, 0xF0}), I2cMessage::write(0x70, {0x00, 0x40})});
    rig.write(0x10, {0x03});
  }
  rig.run(milliseconds(2));
  CHECK((!rig.mhl().connected() && !rig.mhl().hdmi().sending()));
  for (const Field& field :
       {cbus::CBUS_CONNECTED, cbus::HPD_SENT, cbus::PATH_EN_SENT, cbus::PEER_STAT}) {
    CHECK(rig.peek(field) == 0);
  }
  CHECK(rig.command(0x64) == 4);
  rig.run(milliseconds(400));
  CHECK((rig.peek(cbus::CONNECTED_CHNG_ST) == 1 && rig.peek(cbus::PEER_STAT) == 1));
  CHECK(rig.command(0x64) == 1);
  CHECK(rig.warnings() == Ids{"MSC-NOT-SENT"});
}

TEST_CASE("RCP and RAP go both ways, with INTRQ3") {
  MhlRig rig = MhlRig::linked();
  const host_port::IntrqLevel& intrq3 = rig.control().pins().intrq[2];
  rig.mhl().send_rcp(rig.now(), 0x44);
  rig.run(milliseconds(1));
  CHECK((rig.peek(cbus::MSG_RCVD_ST) == 1 && !intrq3.driven && rig.peek(io::INTRQ3_RAW) == 0));
  rig.write(0x14, {0x10});
  CHECK((intrq3.driven && !intrq3.level && rig.peek(io::INTRQ3_RAW) == 1));
  rig.write(0x15, {0x02});
  CHECK((intrq3.driven && intrq3.level));
  rig.transfer({I2cMessage::write(0x70, {0x1D, 0x28})});
  CHECK(!intrq3.driven);
  rig.transfer({I2cMessage::write(0x70, {0x1D, 0x08})});
  CHECK(rig.read(0x00, 256) == rig.read(0x00, 256));
  CHECK(rig.read(0x1E, 2) == I2cBytes{0x10, 0x44});

  // The first message is still held.
  rig.mhl().send_rap(rig.now(), 0x10);
  rig.run(milliseconds(1));
  CHECK(rig.mhl().replies.take_all().back().value.outcome == mhl::Outcome::nack);
  CHECK(rig.board.findings.has("SOURCE-MSC-REFUSED"));
  CHECK(rig.read(0x1E, 2) == I2cBytes{0x10, 0x44});
  rig.write(0x13, {0x10});
  CHECK((intrq3.driven && !intrq3.level));
  rig.write(0x1B, {0x02});
  CHECK(rig.command(0x68, 0x11, 0x44) == 1);
  CHECK(rig.mhl().commands.take_all().back().value.operands == I2cBytes{0x11, 0x44});

  rig.mhl().send_rap(rig.now(), 0x10);
  rig.run(milliseconds(1));
  CHECK((rig.read(0x1E, 2) == I2cBytes{0x20, 0x10} && intrq3.level));

  for (const auto& [sent, answer] : {std::pair<I2cBytes, I2cBytes>{{0x10, 0x41}, {0x11, 0x41}},
                                     {{0x20, 0x00}, {0x21, 0x00}},
                                     {{0x20, 0x77}, {0x21, 0x01}}}) {
    rig.write(0x1B, {0x02});
    CHECK(rig.command(0x68, sent[0], sent[1]) == 1);
    CHECK(rig.read(0x1E, 2) == answer);
  }
}

TEST_CASE("the scratchpads are written both ways, each write after its grant") {
  MhlRig rig = MhlRig::linked();
  I2cBytes bytes(64);
  std::iota(bytes.begin(), bytes.end(), 0x81);
  for (int at = 0; at < 64; at += 16) {
    rig.mhl().write_scratchpad(rig.now(), at, {bytes.begin() + at, bytes.begin() + at + 16});
  }
  rig.run(milliseconds(2));
  for (std::uint8_t at = 0; at < 64; at += 16) {
    CHECK((rig.peek(cbus::PEER_INT) & 0x06) == (at == 0 ? 0x04 : 0x06));
    CHECK(rig.read(0x40 + at, 1) == I2cBytes{0});
    rig.write(0x24, {0x06});
    CHECK(rig.command(0x60, 0x20, 0x08) == 1);
    rig.run(milliseconds(2));
  }
  CHECK(rig.read(0x40, 64) == bytes);
  CHECK((rig.peek(cbus::PEER_INT) == 0x02 && rig.peek(cbus::BURST_RCVD_ST) == 1));

  CHECK(rig.command(0x60, 0x20, 0x04) == 1);
  CHECK(rig.peek(cbus::PEER_INT) == 0x0A);
  rig.write(0x80, {1, 2, 3, 4});
  CHECK(rig.command(0x6C, 0x7C, 4) == 1);
  const auto& theirs = rig.mhl().host().scratchpad();
  CHECK(I2cBytes(theirs.begin() + 59, theirs.end()) == I2cBytes{0, 1, 2, 3, 4});
  CHECK(rig.warnings() == Ids{});
  CHECK(rig.command(0x6C, 0x40, 17) == 4);
  CHECK(rig.command(0x6C, 0x7D, 4) == 3);
  CHECK(rig.warnings() == Ids{"MSC-NOT-SENT", "MSC-ABORTED"});
}

TEST_CASE("the source follows hot plug, PATH_EN, EDID_CHG and the termination") {
  MhlRig rig = MhlRig::linked();
  const auto edid_reads = [&] {
    rig.run(milliseconds(25));
    return rig.board.ddc_records.take_all().size();
  };
  CHECK(edid_reads() == 2);
  REQUIRE(rig.mhl().hdmi().sending());
  const auto [device, off, on] = GENERATE(table<std::uint8_t, I2cBytes, I2cBytes>({
      {0x78, {0x18, 0x65, 0, 0, 1}, {0x18, 0x64, 0, 0, 1}},
      {0x78, {0x18, 0x60, 0x31, 0x00, 1}, {0x18, 0x60, 0x31, 0x08, 1}},
      {0x78, {0x18, 0x60, 0x21, 0x02, 1}, {0x18}},
      {0x34, {0x83, 0x01}, {0x83, 0x00}},
  }));
  rig.transfer({I2cMessage::write(device, off)});
  rig.run(microseconds(500));
  CHECK(!rig.mhl().hdmi().sending());
  rig.transfer({I2cMessage::write(device, on)});
  CHECK(edid_reads() == 2);
  CHECK(rig.mhl().hdmi().sending());
}

TEST_CASE("four EDID blocks cross CBUS in single mode, and an EDID that is off gets a NACK") {
  Adv7480ScriptOptions options{4, default_edid()};
  options.edid[126] = 3;
  options.edid.resize(512, 0x5A);
  for (std::size_t at = 0; at < 512; at += 128)
    options.edid[at + 127] = edid_layout::checksum(options.edid, at);
  if (GENERATE(false, true)) options.edid.clear();
  MhlRig rig(plan_of(mhl_builtin_script_text("mhl-rgb888", false, options).value_or("")),
             bars_source("480p"));
  rig.run_script();
  rig.run(milliseconds(40));
  CHECK(rig.mhl().hdmi().edid() == options.edid);
  CHECK(rig.board.ddc_records.take_all().at(0).refused ==
        (options.edid.empty() ? I2cRefusal::write_address : I2cRefusal::none));
  CHECK(rig.warnings() == Ids{});
}

TEST_CASE("the EDID gets through once noise on CBUS has stopped") {
  const MhlRig reading = MhlRig::linked();
  for (int seed = 0; seed < 8; ++seed) {
    INFO("seed " << seed);
    MhlRig rig = reading;
    for (int i = 0; i < 200; ++i) {
      rig.cbus_shorted = i % 2 == 0;
      rig.run(1 + keyed_random(seed, i) % microseconds(rig.cbus_shorted ? 2 : 60));
    }
    for (int i = 0; i < 500 && rig.mhl().hdmi().edid().empty(); ++i) rig.run(milliseconds(1));
    CHECK(rig.board.findings.has("CBUS-BAD-PACKET"));
    CHECK(rig.mhl().hdmi().edid() == default_edid());
  }
}

TEST_CASE("a copy of an MHL link, made in mid-transfer, continues as its original") {
  MhlRig rig = MhlRig::linked();
  MhlRig copy = rig;
  const std::size_t edges = rig.cbus_edges.size();
  for (MhlRig* one : {&rig, &copy}) one->run(milliseconds(20));
  CHECK(copy.mhl().hdmi().edid() == default_edid());
  CHECK(rig.cbus_edges.size() > edges + 1000);
  CHECK(copy.cbus_edges.size() == rig.cbus_edges.size());
  CHECK(copy.cbus_edges.back().time == rig.cbus_edges.back().time);
}

TEST_CASE("bad MHL options are refused by name") {
  MhlSourceOptions options;
  options.wake_long = 0;
  CHECK_THROWS_WITH(discovering(options), Catch::Contains("wake_long"));
  options = {};
  options.lag_bits = 30;
  CHECK_THROWS_WITH(discovering(options), Catch::Contains("0 to 29"));
  CHECK_THROWS_AS(discovering({}).mhl().write_scratchpad(0, 64, {1, 2, 3}), InputError);
  CHECK_THROWS_WITH(builtin_text("mhl-rgb888", EdidBytes(384)), Catch::Contains("dual mode"));
  CHECK(!mhl_builtin_script_text("mhl-rgb999", false, {}));
}

}  // namespace
}  // namespace advsim::test
