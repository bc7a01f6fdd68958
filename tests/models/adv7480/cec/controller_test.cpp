#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <random>
#include <set>

#include "advsim/models/core/input_error.hpp"
#include "tests/models/adv7480/cec/rig.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
namespace reg = adv7480::cec;
namespace io = adv7480::io;

namespace {

// IO 0x99.
constexpr int tx_ready = 1, lost = 2, timed_out = 4, rx0 = 8, rx1 = 16, rx2 = 32, wake = 64;

using Frames = std::vector<CecFrame>;
using Outcomes = std::vector<CecOutcome>;
using Ids = std::set<std::string>;

Frames frames_of(CecPeer& peer) {
  Frames frames;
  for (const auto& frame : peer.received.take_all()) frames.push_back(frame.value);
  return frames;
}

Outcomes outcomes_of(CecPeer& peer) {
  Outcomes outcomes;
  for (const CecResult& result : peer.results.take_all()) outcomes.push_back(result.outcome);
  return outcomes;
}

Ids ids_of(Outbox<Finding>& findings) {
  Ids ids;
  for (const Finding& finding : findings.take_all()) ids.insert(finding.id);
  return ids;
}

/// Sends once from the peer, and says whether that was accepted.
bool offer(CecRig& rig, CecPeer& peer, const CecFrame& frame, const CecWaveform& waveform = {}) {
  peer.send_request(rig.now, {frame, 0, waveform});
  rig.finish();
  return outcomes_of(peer).back() == CecOutcome::sent;
}

int error_signals(const CecRig& rig) {
  int count = 0;
  for (std::size_t i = 1; i < rig.edges.size(); i += 2) {
    const Time low = rig.edges[i] - rig.edges[i - 1];
    count += low > microseconds(3590) && low < microseconds(3650) ? 1 : 0;
  }
  return count;
}

std::string sigrok(const CecRig& rig, const std::string& rows) {
  std::string vcd = "$timescale 10 us $end\n$var wire 1 c CEC $end\n$enddefinitions $end\n#0\n1c\n";
  for (std::size_t i = 0; i < rig.edges.size(); ++i) {
    vcd += fmt::format("#{}\n{}c\n", rig.edges[i] / microseconds(10), i % 2);
  }
  vcd += fmt::format("#{}\n", rig.now / microseconds(10));
  const TempDir folder;
  return run_command({"sigrok-cli", "-I", "vcd", "-i", folder.write("cec.vcd", vcd), "-P",
                      "cec:cec=CEC", "-A", "cec=" + rows})
      .output;
}

}  // namespace

TEST_CASE("sigrok reads the chip's and a peer's CEC frames as they were sent") {
  CecRig rig;
  CecPeer& player = rig.add_peer(4);
  const CecFrame longest{0x04, 0x47, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xFF, 0x00, 0xAA, 0x55, 0x80};
  rig.send(longest);
  rig.finish();
  CHECK(rig.events() == tx_ready);
  CHECK(rig.get(reg::TX_ENABLE) == 0);
  for (std::size_t i = 0; i < 20; ++i) {
    CHECK(crystal.edge(crystal.edges_before(rig.edges.at(i))) == rig.edges[i]);
  }
  CHECK(offer(rig, player, {0x4F, 0x84, 0x10, 0x00, 0x04}));
  CHECK(rig.buffer() == CecFrame{0x4F, 0x84, 0x10, 0x00, 0x04});
  CHECK(offer(rig, player, {0x40}));
  CHECK_FALSE(offer(rig, player, {0x45}));
  CHECK(frames_of(player) == Frames{longest});
  CHECK(ids_of(rig.chip.findings).empty());
  CHECK(ids_of(player.findings).empty());

  CHECK(sigrok(rig, "frames:warnings") ==
        "cec-1: 04:47:01:02:03:04:05:06:07:08:09:ff:00:aa:55:80\n"
        "cec-1: 4f:84:10:00:04\ncec-1: 40\ncec-1: 45\n");
  CHECK_THAT(sigrok(rig, "sections"),
             Catch::Matches("(.*R: ACK\n){3}.*Playback_1, AudioSystem.*R: NACK\n"));
}

TEST_CASE("when two CEC initiators collide the lower address wins") {
  CecRig rig;
  CecPeer& player = rig.add_peer(4);
  const int chip_address = GENERATE(3, 5);
  const auto to_player = static_cast<std::uint8_t>(chip_address << 4 | 4);
  const auto to_chip = static_cast<std::uint8_t>(0x40 | chip_address);
  rig.set(reg::LOGICAL_ADDRESS0, chip_address);
  // The rival's clock may be anywhere in the legal range.
  CecRequest rival{{to_chip, 0x46}};
  rival.waveform.bit_period = microseconds(GENERATE(2100, 2400, 2700));
  player.send_request(rig.now + microseconds(10), rival);
  rig.send({to_player, 0x9F});
  rig.finish();

  CHECK(rig.buffer() == rival.frame);
  if (chip_address < 4) {
    CHECK(rig.events() == (tx_ready | rx0));
    CHECK(outcomes_of(player) == Outcomes{CecOutcome::arbitration_lost, CecOutcome::sent});
    CHECK(frames_of(player) == Frames{{to_player, 0x9F}});
    CHECK(sigrok(rig, "frames:warnings") == "cec-1: 34:9f\ncec-1: 43:46\n");
  } else {
    CHECK(rig.events() == (lost | rx0));
    CHECK(rig.get(reg::TX_ENABLE) == 0);
    CHECK(outcomes_of(player) == Outcomes{CecOutcome::sent});
    CHECK(sigrok(rig, "frames:warnings") == "cec-1: 45:46\n");
  }
  CHECK(ids_of(rig.chip.findings).empty());
}

TEST_CASE("CDC arbitration runs on through the physical address") {
  CecRig rig;
  CecPeer& other = rig.add_peer(15);
  const std::uint8_t opcode = GENERATE(0xF8, 0x84);
  other.send(rig.now + microseconds(10), CecFrame{0xFF, opcode, 0x11, 0x10, 0x05});
  rig.send({0xFF, opcode, 0x11, 0x20, 0x06});
  rig.finish();
  CHECK(rig.buffer() == CecFrame{0xFF, opcode, 0x11, 0x10, 0x05});
  // With any other opcode the same clash is a disturbed bit, and the frame is sent again.
  CHECK(rig.events() == ((opcode == 0xF8 ? lost : tx_ready) | rx0));
  CHECK(rig.get(reg::TX_LOWDRIVE_COUNTER) == (opcode == 0xF8 ? 0 : 1));
}

TEST_CASE("the CEC controller retries, and keeps each signal-free time") {
  CecRig rig;
  CecPeer& player = rig.add_peer(4);
  const int retries = GENERATE(0, 3);
  rig.set(reg::TX_RETRY, retries);
  const auto gap_before_poll = [&](int index) {
    return (rig.edges.at(22 * index) - rig.edges.at(22 * index - 2)) / microseconds(1);
  };
  player.send(rig.now, CecFrame{0x40});
  rig.wait(milliseconds(1));
  rig.send({0x04});
  while (rig.get(reg::TX_ENABLE) != 0) rig.wait(milliseconds(1));
  CHECK(rig.events() == tx_ready);
  rig.send({0x08, 0x36});
  rig.finish();

  CHECK(rig.events() == timed_out);
  CHECK(rig.get(reg::TX_NACK_COUNTER) == retries + 1);
  REQUIRE(rig.edges.size() == 22U * (3 + retries));
  CHECK(gap_before_poll(1) == 12'000);
  CHECK(gap_before_poll(2) == 16'800);
  for (int i = 0; i < retries; ++i) CHECK(gap_before_poll(3 + i) == 7'200);
  CHECK(ids_of(player.findings).empty());
}

TEST_CASE("the CEC controller answers at its enabled addresses only") {
  CecRig rig;
  CecPeer& player = rig.add_peer(4);
  rig.set(reg::LOGICAL_ADDRESS1, 5);
  rig.set(reg::LOGICAL_ADDRESS2, 14);
  const int mask = GENERATE(0, 1, 2, 4, 7);
  rig.set(reg::LOGICAL_ADDRESS_MASK, mask);
  CHECK(offer(rig, player, {0x40}) == ((mask & 1) != 0));
  CHECK(offer(rig, player, {0x45}) == ((mask & 2) != 0));
  CHECK(offer(rig, player, {0x4E}) == ((mask & 4) != 0));
  CHECK_FALSE(offer(rig, player, {0x41}));
  rig.send({0x00});  // Claiming an address: the chip must not answer itself.
  rig.finish();
  CHECK(rig.events() == timed_out);
}

TEST_CASE("FORCE_NACK and FORCE_IGNORE differ on a broadcast") {
  CecRig rig;
  CecPeer& player = rig.add_peer(4);
  const bool ignore = GENERATE(false, true);
  rig.set(ignore ? reg::FORCE_IGNORE : reg::FORCE_NACK, 1);
  CHECK_FALSE(offer(rig, player, {0x40, 0x36}));
  CHECK(offer(rig, player, {0x4F, 0x36}) == ignore);
  CHECK(rig.events() == 0);
}

TEST_CASE("CEC buffers fill in order, and refuse frames when full") {
  CecRig rig;
  CecPeer& player = rig.add_peer(4);
  CHECK(offer(rig, player, {0x40, 0x44, 1}));
  CHECK_FALSE(offer(rig, player, {0x40, 0x44, 2}));
  CHECK_FALSE(offer(rig, player, {0x4F, 0x44, 2}));
  CHECK(offer(rig, player, {0x40}));
  CHECK(ids_of(rig.chip.findings) == Ids{"CEC-BUFFERS-FULL"});

  rig.set(reg::USE_ALL_BUFS, 1);
  CHECK(offer(rig, player, {0x40, 0x44, 2}));
  CHECK(offer(rig, player, {0x40, 0x45}));
  CHECK_FALSE(offer(rig, player, {0x40, 0x44, 4}));
  CHECK(rig.events() == (rx0 | rx1 | rx2));
  rig.set(reg::CLR_RX_RDY1, 1);
  CHECK(rig.get(reg::BUF1_TIMESTAMP) == 0);
  CHECK(offer(rig, player, {0x40, 0x44, 4}));
  CHECK(rig.events() == rx1);
  CHECK(rig.buffer() == CecFrame{0x40, 0x44, 1});
  CHECK(rig.buffer(reg::BUF1_RX_FRAME) == CecFrame{0x40, 0x44, 4});
  CHECK(rig.buffer(reg::BUF2_RX_FRAME) == CecFrame{0x40, 0x45});
  CHECK(rig.control.peek(adv7480::Map::cec, 0x53) == 0b10'11'01);

  rig.set(reg::SOFT_RESET, 1);
  CHECK(rig.control.peek(adv7480::Map::cec, 0x53) == 0);
  CHECK(rig.buffer().empty());
}

TEST_CASE("a wake opcode raises INTRQ1, in power-down only if IO 0x01 allows") {
  CecRig rig;
  CecPeer& player = rig.add_peer(4);
  rig.set(io::INTRQ_DUR_SEL, 3);
  rig.set(io::PDN_INT1, 0);
  rig.set(io::CEC_WAKE_MB1, 1);
  rig.set(reg::WAKE_OPCODE5, 0x86);
  CHECK(offer(rig, player, {0x40, 0x36}));
  CHECK(rig.events() == rx0);
  rig.set(reg::CLR_RX_RDY0, 1);
  CHECK_FALSE(rig.control.pins().intrq[0].driven);

  const int mode = GENERATE(0, 1, 2, 3);
  rig.set(io::PWRDN2B, mode >> 1);
  rig.set(io::PWRDNB, mode & 1);
  rig.write(adv7480::Map::io, 0x00, {0x37});
  CHECK(offer(rig, player, {0x40, 0x86, 0x10, 0x00}) == (mode == 2));
  CHECK(rig.control.pins().intrq[0].driven == (mode == 2));
  CHECK(rig.get(io::INT_CEC_ST) == (mode == 2));
  CHECK(rig.get(reg::WAKE_MATCH) == (mode == 2 ? 1 << 5 : 0));
  CHECK(rig.events() == (mode == 2 ? wake | rx0 : 0));
}

TEST_CASE("each CEC time passes at its limits and is caught just outside them") {
  using Member = Time CecWaveform::*;
  const auto [member, limit, beyond, id, arrives] =
      GENERATE(table<Member, int, int, std::string, bool>({
          {&CecWaveform::start_low, 3500, 3499, "CEC-START-BIT", false},
          {&CecWaveform::start_low, 3900, 3901, "CEC-START-BIT", false},
          {&CecWaveform::start_period, 4300, 4299, "CEC-START-BIT", false},
          {&CecWaveform::start_period, 4700, 4701, "CEC-START-BIT", false},
          {&CecWaveform::start_period, 4700, 5500, "CEC-START-BIT", false},
          {&CecWaveform::zero_low, 1300, 1299, "CEC-BIT-LOW", true},
          {&CecWaveform::zero_low, 1700, 1701, "CEC-BIT-LOW", true},
          {&CecWaveform::one_low, 400, 399, "CEC-BIT-LOW", true},
          {&CecWaveform::one_low, 800, 801, "CEC-BIT-LOW", true},
          {&CecWaveform::bit_period, 2050, 2049, "CEC-BIT-PERIOD", false},
          {&CecWaveform::bit_period, 2750, 2751, "CEC-BIT-PERIOD", false},
      }));
  const bool legal = GENERATE(true, false);
  CAPTURE(beyond, legal);
  CecRig rig;
  CecWaveform waveform;
  waveform.*member = microseconds(legal ? limit : beyond);
  CHECK(offer(rig, rig.add_peer(4), {0x40, 0x36}, waveform) == (legal || arrives));
  CHECK(rig.buffer().size() == (legal || arrives ? 2 : 0));
  CHECK(ids_of(rig.chip.findings) == (legal ? Ids{} : Ids{id}));
}

TEST_CASE("the CEC controller signals bad bits as its registers say") {
  const auto [period, long_too, only_if_meant, signals] = GENERATE(table<int, int, int, int>(
      {{1900, 0, 0, 1}, {1900, 0, 1, 0}, {3000, 0, 0, 0}, {3000, 1, 0, 1}, {2760, 1, 0, 1}}));
  CecRig rig;
  CecPeer& player = rig.add_peer(1);
  rig.set(reg::ERROR_REPORT_MODE, long_too);
  rig.set(reg::ERROR_REPORT_DET, only_if_meant);
  CecWaveform waveform;
  waveform.bit_period = microseconds(period);
  player.send_request(rig.now, {{0x10, 0x36}, 0, waveform});
  rig.wait(milliseconds(13));
  CHECK(error_signals(rig) == signals);
}

TEST_CASE("a disturbed CEC frame is abandoned, signalled and sent again") {
  CecRig rig;
  CecPeer& player = rig.add_peer(4);
  CecPeer& bystander = rig.add_peer(5);
  // A spike in the high part of the opcode's first bit.
  rig.add_peer(8).hold_low(rig.now + microseconds(4500 + 24'000 + 1800), microseconds(100));
  rig.send({0x04, 0x36});
  rig.finish();
  CHECK(error_signals(rig) == 1);
  CHECK(rig.get(reg::TX_LOWDRIVE_COUNTER) == 1);
  CHECK(rig.events() == tx_ready);
  CHECK(frames_of(player) == Frames{{0x04, 0x36}});
  CHECK(ids_of(bystander.findings) == Ids{"CEC-BIT-PERIOD"});

  // The chip as a follower: a signal from elsewhere drops the frame, and the retry arrives.
  player.send(rig.now, CecFrame{0x40, 0x36});
  bystander.hold_low(rig.now + microseconds(4500 + 24'000 + 100), microseconds(3600));
  rig.finish();
  CHECK(player.results.take_all().at(0).line_errors == 1);
  CHECK(rig.buffer() == CecFrame{0x40, 0x36});
  CHECK(ids_of(rig.chip.findings) == Ids{"CEC-ERROR-SIGNALLED"});
}

TEST_CASE("ERROR_REPORT_DET signals errors only in frames that are meant for the chip") {
  const std::uint8_t header = GENERATE(0x40, 0x45, 0x4F);
  CecRig rig;
  rig.set(reg::ERROR_REPORT_DET, 1);
  rig.add_peer(5);
  CecPeer& player = rig.add_peer(4);
  player.send_request(rig.now, {{header, 0x36}, 0});
  player.hold_low(rig.now + microseconds(4500 + 24'000 + 1800), microseconds(100));
  rig.wait(microseconds(4500 + 24'000 + 3000));
  CHECK(rig.chip.pulls() == (header != 0x45));
}

TEST_CASE("CEC frames that are too long, cut short or too early are caught") {
  CecRig rig;
  CecPeer& player = rig.add_peer(4);
  CHECK_FALSE(offer(rig, player, CecFrame(17, 0x40)));
  CHECK(ids_of(rig.chip.findings) == Ids{"CEC-FRAME-LENGTH"});

  CecWaveform no_eom;
  no_eom.eom = false;
  offer(rig, player, {0x40, 0x36}, no_eom);
  CHECK(ids_of(rig.chip.findings) == Ids{"CEC-BIT-PERIOD"});
  CHECK(rig.events() == 0);

  // After its own frame, another initiator's, and its own failed one.
  const auto [first, own, limit] = GENERATE(
      table<int, bool, int>({{0x40, true, 14'350}, {0x50, false, 10'250}, {0x48, true, 6'150}}));
  const bool legal = GENERATE(true, false);
  CecRequest hasty{{0x40}};
  hasty.waveform.signal_free = microseconds(legal ? limit : limit - 1);
  (own ? player : rig.add_peer(5)).send_request(rig.now, {{static_cast<std::uint8_t>(first)}, 0});
  player.send_request(rig.now + milliseconds(1), hasty);
  rig.finish();
  CHECK(ids_of(rig.chip.findings) == (legal ? Ids{} : Ids{"CEC-SIGNAL-FREE"}));
}

TEST_CASE("the CEC controller says why it cannot send") {
  CecRig rig;
  CecPeer& player = rig.add_peer(4);
  SECTION("a bad length") {
    rig.set(reg::TX_FRAME_LENGTH, GENERATE(0, 17));
    rig.set(reg::TX_ENABLE, 1);
    rig.finish();
    CHECK(ids_of(rig.chip.findings) == Ids{"CEC-FRAME-LENGTH"});
    CHECK(rig.edges.empty());
    CHECK(rig.events() == timed_out);
  }
  SECTION("a stuck line") {
    player.hold_low(rig.now, seconds(2));
    rig.wait(milliseconds(1));
    rig.send({0x04});
    rig.finish();
    CHECK(ids_of(rig.chip.findings).count("CEC-LINE-STUCK") == 1);
    CHECK(rig.events() == timed_out);
  }
  SECTION("no power") {
    rig.set(reg::CEC_POWER_UP, 0);
    rig.send({0x04});
    rig.finish();
    CHECK(ids_of(rig.chip.findings) == Ids{"CEC-OFF"});
    CHECK(rig.edges.empty());
    rig.set(reg::CEC_POWER_UP, 1);
    rig.finish();
    CHECK(rig.events() == tx_ready);
  }
  CHECK(rig.get(reg::TX_ENABLE) == 0);
}

TEST_CASE("a CEC frame ends early on a reset, and a cleared TX_ENABLE stops its retries") {
  CecRig rig;
  rig.set(reg::TX_RETRY, 5);
  rig.send({0x04});
  rig.wait(milliseconds(1));
  REQUIRE(rig.chip.pulls());
  const auto [field, value, edges] =
      GENERATE(table<const Field*, int, std::size_t>({{&reg::TX_ENABLE, 0, 22},
                                                      {&reg::SOFT_RESET, 1, 2},
                                                      {&reg::CEC_POWER_UP, 0, 2},
                                                      {&io::MAIN_RESET, 1, 2}}));
  rig.set(*field, value);
  rig.finish();
  CHECK(rig.edges.size() == edges);
  CHECK(rig.get(reg::TX_ENABLE) == 0);
}

TEST_CASE("an unused CEC controller has no events") {
  CecController chip;
  chip.put({1, {}});
  chip.sense(2, false);
  CHECK(chip.next_event() == never);
}

TEST_CASE("contending CEC peers deliver every frame once") {
  std::mt19937 random(GENERATE(1, 2, 3));
  CecRig rig;
  std::multiset<CecFrame> sent;
  for (int address = 1; address <= 3; ++address) rig.add_peer(address);
  for (int i = 0; i < 6; ++i) {
    const int from = i % 3;
    const int to = (from + 1 + random() % 2) % 3;
    CecFrame frame(1 + random() % 4);
    for (std::uint8_t& byte : frame) byte = random();
    frame[0] = (from + 1) << 4 | (to + 1);
    sent.insert(frame);
    rig.peers[from].send(rig.now + microseconds(random() % 30), frame);
  }
  rig.finish();
  std::multiset<CecFrame> received;
  for (CecPeer& peer : rig.peers) {
    for (const CecFrame& frame : frames_of(peer)) received.insert(frame);
  }
  CHECK(received == sent);
  CHECK(ids_of(rig.chip.findings).empty());
}

TEST_CASE("a CEC peer refuses what it cannot draw") {
  CHECK_THROWS_AS(CecPeer(16), InputError);
  CecPeer peer(4);
  CHECK_THROWS_AS(peer.send(0, CecFrame{}), InputError);
  CecRequest request{{0x40}};
  request.waveform.zero_low = request.waveform.bit_period;
  CHECK_THROWS_AS(peer.send_request(0, request), InputError);
  CHECK_THROWS_AS(peer.hold_low(0, 0), InputError);
}
